# Submits each shard with sbatch. --wait makes the exit code the job's, so one that Slurm kills is seen, and run again.
cluster-sync: sbatch --wait --job-name=assay --cpus-per-task={threads} --mem={resources.mem_mb}M
jobs: 64
restart-times: 2
rerun-incomplete: true
latency-wait: 60
