"""The two pictures of the machine itself, `schematics` and `end_view`, and their workings.

A schematic: `blocks` cuts a train into gear sets seen from the side, `layout` searches for an
order and a routing of them on the grid of `routing`, `plan` turns that grid into points with
`radii` and `heights`, and `symbols` and `shafts` draw it.

An end view: `wheels` puts the gears of each block in mesh, `views` gives them their speeds,
`bodies` their look and `page` their places, and `film` shows them at rest or in motion.
"""
