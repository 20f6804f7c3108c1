"""Sphinx's settings. The source folder is the root of the repository."""

project = html_title = "leverkit"
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "lessons/*.ipynb", "lessons/papers/*.ipynb"]
exclude_patterns = [".*", "build", "node_modules"]
extensions = [
    "myst_nb",
    "sphinx.ext.githubpages",
    "website.maths",
    "website.notebooks",
    "website.pages",
]

# Markdown as Jupyter and GitHub read it.
myst_enable_extensions = ["amsmath", "dollarmath", "html_image", "strikethrough"]
myst_dmath_double_inline = True
myst_dmath_allow_labels = False
myst_heading_anchors = 4
smartquotes = False

nb_execution_mode = "off"  # website.notebooks runs them
nb_render_markdown_format = "myst"
nb_merge_streams = True
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_favicon = "static/icon.svg"
html_copy_source = html_show_copyright = html_use_index = False
# An excerpt could give an answer away, and a page opened from a file cannot fetch one.
html_show_search_summary = False
