"""Power flow: its `diagram`, from `streams` in `lanes` with `words`; and a hybrid's two `paths`."""
