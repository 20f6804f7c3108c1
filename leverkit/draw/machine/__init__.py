"""The workings of the two pictures of the machine itself.

A schematic: `blocks` cuts a train into gear sets seen from the side, `layout` searches for an
order and a routing of them on the grid of `routing`, `sizes` turns that grid into points, and
`symbols` draws the parts. An end view: `wheels` puts the gears in mesh, and `film` animates them.
"""
