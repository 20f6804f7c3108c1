"""What every picture is made with.

A `scene` holds `marks` in one `style`, finds room for labels by `placing`, and may have a `chart`'s
axes. `picture` draws it once, and `canvas` again and again, with `lettering` for speed.
"""
