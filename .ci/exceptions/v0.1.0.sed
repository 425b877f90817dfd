# What .ci/promises changes in the script tests of cmd/v0.1.0.
#
# Two lines check that a value which bicut does not take is wrong usage. It now takes both of those values,
# so the lines get others.
s/^\(exits 2 bicut .* --arcs\) directed$/\1 sideways/
s/^\(exits 2 bicut .* --format\) xlsx$/\1 docx/
