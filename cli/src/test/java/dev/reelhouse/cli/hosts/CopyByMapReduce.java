package dev.reelhouse.cli.hosts;

import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** The least MapReduce job: INPUT OUTPUT. */
final class CopyByMapReduce {
  private CopyByMapReduce() {}

  public static void main(String[] args) throws Exception {
    Job job = Job.getInstance();
    FileInputFormat.setInputPaths(job, args[0]);
    FileOutputFormat.setOutputPath(job, new Path(args[1]));
    job.waitForCompletion(false);
    System.out.println(
        job.getJobID() + " " + job.getJobState() + " " + job.getStatus().getFailureInfo());
  }
}
