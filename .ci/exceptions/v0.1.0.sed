# What .ci/promises changes in the script tests of cmd/v0.1.0.
#
# Two lines check that an unknown value is wrong usage, with values that have since been given a meaning.
# They get values that are still unknown.
s/^\(exits 2 bicut .* --arcs\) directed$/\1 sideways/
s/^\(exits 2 bicut .* --format\) xlsx$/\1 docx/
