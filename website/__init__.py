"""The course and the manual as a static site: ``python -m website``. See docs/website.md."""
