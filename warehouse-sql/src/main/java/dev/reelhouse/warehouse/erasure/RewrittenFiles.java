package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.erasure.FileRewriter.Copy;
import dev.reelhouse.warehouse.versions.CleanUp;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The copies, without the erased users, of all the stored files that hold any. A file that versions
 * share as hard links is copied once, and the copy is shared in the same way.
 */
final class RewrittenFiles {
  private static final int TASKS_PER_CORE = 8;

  private final WarehouseFiles warehouse;

  /** The copies, by the path of the file that each replaces: table/runId/name. */
  private final Map<String, Copy> copies = new TreeMap<>();

  /** One file's content, and every path that has it. */
  private record Content(String table, URI location, List<String> paths) implements Serializable {}

  private record Rewritten(Content content, Copy copy) implements Serializable {}

  /** Writes the copies into the folder, for every version on disk of the named tables. */
  RewrittenFiles(
      SparkSession spark, WarehouseFiles warehouse, Set<String> tables, RowRules rules, Path folder)
      throws IOException {
    this.warehouse = warehouse;
    List<Content> contents = contents(tables);
    FileRewriter rewriter =
        new FileRewriter(rules, folder.toUri(), new SerializableConfiguration(warehouse.hadoop()));
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    int tasks =
        Math.max(1, Math.min(contents.size(), TASKS_PER_CORE * context.defaultParallelism()));
    for (Rewritten one :
        context
            .parallelize(contents, tasks)
            .flatMap(
                content ->
                    rewriter.rewrite(content.table(), content.location()).stream()
                        .map(copy -> new Rewritten(content, copy))
                        .iterator())
            .collect()) {
      share(one.copy(), one.content().paths(), folder);
    }
  }

  /** Returns the name of each copy, by the path that it replaces. */
  Map<String, String> names() {
    Map<String, String> names = new TreeMap<>();
    copies.forEach((path, copy) -> names.put(path, copy.name()));
    return names;
  }

  /** Returns the names of the users who had a row anywhere. */
  Set<String> met() {
    Set<String> met = new HashSet<>();
    copies.values().forEach(copy -> met.addAll(copy.met()));
    return met;
  }

  /** Returns the changed folders, by table in lower case. */
  Map<String, Set<String>> folders() {
    Map<String, Set<String>> folders = new HashMap<>();
    for (String path : copies.keySet()) {
      String[] parts = path.split("/", -1);
      folders.computeIfAbsent(parts[0], table -> new HashSet<>()).add(parts[1]);
    }
    return folders;
  }

  /** Returns the copies of one version's files; none if its folder has been deleted. */
  List<Copy> of(String table, StoredTable stored) {
    return warehouse.bytes(table, stored) == 0
        ? List.of()
        : warehouse.parquetFiles(table, stored).stream()
            .map(file -> copies.get(relative(file.getPath())))
            .filter(Objects::nonNull)
            .toList();
  }

  private List<Content> contents(Set<String> tables) throws IOException {
    Map<Object, Content> contents = new LinkedHashMap<>();
    for (String folder : CleanUp.stored(warehouse, tables)) {
      String table = folder.substring(0, folder.indexOf('/'));
      for (FileStatus file : warehouse.parquetFiles(new Path(warehouse.root(), folder))) {
        contents
            .computeIfAbsent(
                List.of(table, identity(file.getPath())),
                first -> new Content(table, file.getPath().toUri(), new ArrayList<>()))
            .paths()
            .add(relative(file.getPath()));
      }
    }
    return List.copyOf(contents.values());
  }

  /** Returns a value that is the same for the hard links of one file. */
  private Object identity(Path file) throws IOException {
    return warehouse.fs() instanceof LocalFileSystem local
        ? Objects.requireNonNullElse(
            Files.readAttributes(local.pathToFile(file).toPath(), BasicFileAttributes.class)
                .fileKey(),
            file)
        : file;
  }

  private void share(Copy copy, List<String> paths, Path folder) throws IOException {
    copies.put(paths.get(0), copy);
    if (warehouse.fs() instanceof LocalFileSystem local) {
      java.nio.file.Path file = local.pathToFile(new Path(folder, copy.name())).toPath();
      for (int i = 1; i < paths.size(); i++) {
        String link = copy.name() + "-" + i;
        Files.createLink(file.resolveSibling(link), file);
        copies.put(paths.get(i), new Copy(link, copy.removed(), copy.edited(), copy.met()));
      }
    }
  }

  private static String relative(Path file) {
    Path folder = file.getParent();
    return folder.getParent().getName() + "/" + folder.getName() + "/" + file.getName();
  }
}
