# A project file. Every command that is started in this folder reads it:
#
#   cd examples && ../bin/reelhouse run
#
# Its keys are the long options of the commands, which `--help` explains. An option on the command
# line overrides its key here. Paths are relative to this file. Keep secrets out of it.

# What to load. With no input, `run` uses a synthetic sample. With {date}, `run --date 2026-01-31`
# appends that day's partition, and `schedule` has the scheduler name the day.
# input: exports/dt={date}

# The columns that are not detected.
# map:
#   timestamp: event_ts

# What each kind of event means: a strength of interest, nothing, or "never list this for them".
# event-kinds:
#   play: 1
#   like: 3
#   impression: ignore
#   dislike: exclude

# How the models are trained and tested.
split: user-time
train-ratio: 0.8
effort: quick

# What may be listed, and for whom.
# eligible: |
#   item.available
#   AND (item.for_kids OR NOT user.kid)

# The places in each list, and how many of a user's go to items with little or no history.
list-length: 20
# explore: 2

# How long `rollback` can return to a run.
keep: 3d

# Spark's settings. Add `master: yarn` for a cluster.
conf:
  spark.sql.shuffle.partitions: 4

# The options under a command's name are for that command alone.
recommend:
  top: 5
