"""The lever: its `diagram`, from a `layout`, `links`, `charts` and `spins`; and `merging` two."""
