package dev.reelhouse.etl;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** The files that {@code --input} stands for. Keeps their archives open until it is closed. */
final class Input implements Closeable {
  private final Configuration hadoop;
  private final List<ZipArchive> archives = new ArrayList<>();

  Input(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  Inventory inventory(LoadOptions options) throws IOException {
    Inventory inventory = sort(options);
    for (Table table : options.tablesOfColumns()) {
      if (!inventory.tables().containsKey(table)) {
        throw Refusals.file(
            options.input(),
            "--columns names the columns of " + table + ", and no file is that table",
            "Check the names, or give --table " + table);
      }
    }
    return inventory;
  }

  private Inventory sort(LoadOptions options) throws IOException {
    FileStatus top = Folders.locate(options.input(), hadoop);
    String name = top.getPath().getName();
    if (top.isDirectory()) {
      List<InputFile> files = new ArrayList<>();
      for (InputFile file : Folders.list(top.getPath(), hadoop)) {
        boolean zippedTable = FileNames.exactly(file.name()).isPresent() && file.isZip();
        files.addAll(zippedTable ? entries(file, file.name() + "/") : List.of(file));
      }
      return new Sorter(name, files, options, hadoop).sort();
    }
    InputFile file = InputFile.of(name, top, hadoop);
    if (file.isZip()) {
      return new Sorter(name, entries(file, ""), options, hadoop).sort();
    }
    if (name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
      TextStream.head(file, options);
      throw Refusals.damaged(name, new IOException("it does not start as a zip does"));
    }
    return new Sorter(name, List.of(file), options, hadoop).sortAsOneTable();
  }

  @Override
  public void close() throws IOException {
    for (ZipArchive archive : archives) {
      archive.close();
    }
  }

  private List<InputFile> entries(InputFile zip, String prefix) throws IOException {
    ZipArchive archive = new ZipArchive(zip, hadoop);
    archives.add(archive);
    return archive.files(prefix);
  }
}
