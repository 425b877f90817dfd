#!/bin/sh
# usage: sbatch [--array=TASKS] study.sbatch GRAPH QUERIES [SHARDS]
#
# Task I answers the I-th of SHARDS shares, whichever other tasks are submitted with it.
#SBATCH --array=1-4
#SBATCH --requeue
shards=${3:-4}
exec cutkit batch "$1" "$2" --threads "${SLURM_CPUS_PER_TASK:-1}" \
	--shard "$SLURM_ARRAY_TASK_ID/$shards" --output "answers-$SLURM_ARRAY_TASK_ID.jsonl"
