package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.ZipArchive;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** The files that {@code --input} stands for. Keeps their archives open until it is closed. */
public final class Input implements Closeable {
  private final Configuration hadoop;
  private final List<ZipArchive> archives = new ArrayList<>();

  public Input(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  public Inventory inventory(String input, Overrides overrides) throws IOException {
    Inventory inventory = classify(input, overrides);
    for (Table table : overrides.tablesOfColumns()) {
      if (!inventory.tables().containsKey(table)) {
        throw Refusals.file(
            input,
            "--columns names the columns of " + table + ", and no file is that table",
            "Check the names, or give --table " + table);
      }
    }
    return inventory;
  }

  private Inventory classify(String input, Overrides overrides) throws IOException {
    FileStatus top = Folders.locate(input, hadoop);
    String name = top.getPath().getName();
    if (top.isDirectory()) {
      List<InputFile> files = new ArrayList<>();
      for (InputFile file : Folders.list(top.getPath(), hadoop)) {
        boolean zippedTable = FileNames.exactly(file.name()).isPresent() && file.isZip();
        files.addAll(zippedTable ? entries(file, file.name() + "/") : List.of(file));
      }
      return new FileClassifier(name, files, overrides, hadoop).classify(input);
    }
    InputFile file = InputFile.of(name, top, hadoop);
    if (file.isZip()) {
      return new FileClassifier(name, entries(file, ""), overrides, hadoop).classify(input);
    }
    if (name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
      // Its own format may know better what it is, such as a web page.
      Formats.of(file).tableByHeader(file, overrides, hadoop);
      throw Refusals.damaged(name, new IOException("it does not start as a zip does"));
    }
    return new FileClassifier(name, List.of(file), overrides, hadoop).classifyAsOneTable();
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
