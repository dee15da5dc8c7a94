package dev.reelhouse.cli.faults.sequences;

import dev.reelhouse.cli.NioLocalFileSystem;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

@Thorough
class LocalSequencesIT extends FaultSequences {
  @Override
  Store store(java.nio.file.Path folder) throws IOException {
    FileSystem disk = disk();
    return new Store(
        new Path(folder.resolve("warehouse").toUri()),
        List.of(disk, disk),
        lock -> disk.delete(lock, false));
  }

  static FileSystem disk() throws IOException {
    FileSystem disk = new NioLocalFileSystem().getRaw();
    disk.initialize(URI.create("file:///"), new Configuration());
    return disk;
  }
}
