package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Assigns files to tables: by their names, then their folders' names, then their content. */
final class FileClassifier {
  private final String inputName;
  private final List<InputFile> files;
  private final Overrides overrides;
  private final Configuration hadoop;
  private final Set<String> dataSetFolders;

  FileClassifier(
      String inputName, List<InputFile> files, Overrides overrides, Configuration hadoop) {
    this.hadoop = hadoop;
    this.inputName = inputName;
    this.files = files;
    this.overrides = overrides;
    this.dataSetFolders =
        files.stream()
            .map(InputFile::name)
            .filter(name -> FileNames.exactly(name).isPresent())
            .map(FileNames::parent)
            .collect(Collectors.toSet());
  }

  /** For a folder or zip. */
  Inventory classify(String input) throws IOException {
    List<Candidate> candidates = candidates();
    if (candidates.size() == 1 && candidates.get(0).name().isEmpty()) {
      return classifyAsOneTable();
    }
    Map<Table, Candidate> tables = new EnumMap<>(Table.class);
    List<Candidate> unnamed = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Optional<Table> table = byName(candidate);
      if (table.isPresent()) {
        claim(tables, table.get(), candidate);
      } else {
        unnamed.add(candidate);
      }
    }
    Set<Table> named = Set.copyOf(tables.keySet());
    for (Candidate candidate : unnamed) {
      byHeader(candidate)
          .filter(table -> !named.contains(table))
          .ifPresent(table -> claim(tables, table, candidate));
    }
    overrides.onlyTable().ifPresent(table -> tables.keySet().retainAll(Set.of(table)));
    if (tables.isEmpty()) {
      throw noTable(input);
    }
    return inventory(tables, overrides.onlyTable().isEmpty());
  }

  /** For a single file, or a folder that holds only the parts of one table. */
  Inventory classifyAsOneTable() throws IOException {
    Candidate all =
        new Candidate(inputName, files.size() == 1 ? files : candidates().get(0).files());
    Optional<Table> table =
        overrides
            .onlyTable()
            .or(() -> FileNames.exactly(inputName))
            .or(() -> overrides.tablesOfColumns().stream().findFirst());
    if (table.isEmpty()) {
      table = byContent(all, FileNames.loosely(inputName));
    }
    if (table.isEmpty()) {
      throw Refusals.file(
          inputName,
          "neither its name nor its first lines tell which table it holds",
          "Give --table, and --columns if its columns have unusual names");
    }
    return inventory(Map.of(table.get(), all), false);
  }

  private List<Candidate> candidates() {
    Map<String, List<InputFile>> groups = new LinkedHashMap<>();
    for (InputFile file : files) {
      if (FileNames.mayBeTable(file.name())) {
        groups
            .computeIfAbsent(
                partsFolder(file.name()).orElse(file.name()), name -> new ArrayList<>())
            .add(file);
      }
    }
    return groups.entrySet().stream()
        .map(group -> new Candidate(group.getKey(), group.getValue()))
        .toList();
  }

  /** The folder whose table this file is a part of, if it is one. */
  private Optional<String> partsFolder(String file) {
    String folder = FileNames.parent(file);
    while (folder.matches("(.*/)?[^/]+=[^/]*")) {
      folder = FileNames.parent(folder);
    }
    if (FileNames.isPart(file)) {
      return Optional.of(folder);
    }
    Optional<Table> table =
        folder.isEmpty()
            ? overrides.onlyTable().or(() -> FileNames.exactly(inputName))
            : FileNames.exactly(folder);
    boolean isPart =
        table.isPresent()
            && !dataSetFolders.contains(folder)
            && FileNames.loosely(file).map(table.get()::equals).orElse(true);
    return isPart ? Optional.of(folder) : Optional.empty();
  }

  /** A name that only mentions a table counts if the content agrees. */
  private Optional<Table> byName(Candidate candidate) throws IOException {
    Optional<Table> exact = FileNames.exactly(candidate.name());
    Optional<Table> loose = FileNames.loosely(candidate.name());
    if (exact.isPresent() || loose.isEmpty()) {
      return exact;
    }
    try {
      return byContent(candidate, loose).filter(table -> table == loose.get());
    } catch (RefusedException unreadable) {
      // A broken ratings-2024.csv must not pass for a data set with no ratings.
      if (loose.get() == Table.RATINGS) {
        throw unreadable;
      }
      return Optional.empty();
    }
  }

  private Optional<Table> byContent(Candidate candidate, Optional<Table> hint) throws IOException {
    InputFile file = sample(candidate);
    return Formats.of(file).tableByContent(file, hint, overrides, hadoop);
  }

  private Optional<Table> byHeader(Candidate candidate) throws IOException {
    InputFile file = sample(candidate);
    try {
      return Formats.of(file).tableByHeader(file, overrides, hadoop);
    } catch (RefusedException noTable) {
      return Optional.empty();
    }
  }

  private static InputFile sample(Candidate candidate) {
    return Collections.max(candidate.files(), Comparator.comparingLong(InputFile::size));
  }

  private void claim(Map<Table, Candidate> tables, Table table, Candidate candidate) {
    Candidate rival = tables.put(table, candidate);
    if (rival != null && overrides.onlyTable().map(table::equals).orElse(true)) {
      throw Refusals.file(
          inputName,
          "both " + rival.name() + " and " + candidate.name() + " could be the " + table + " table",
          "Move one away, or put both in a folder named " + table + " if they are its parts");
    }
  }

  private Inventory inventory(Map<Table, Candidate> tables, boolean isDataSet) {
    Set<InputFile> used =
        tables.values().stream()
            .flatMap(candidate -> candidate.files().stream())
            .collect(Collectors.toSet());
    List<String> skipped =
        files.stream().filter(file -> !used.contains(file)).map(InputFile::name).toList();
    return new Inventory(tables, skipped, isDataSet);
  }

  private RefusedException noTable(String input) {
    String found = files.stream().map(InputFile::name).collect(Collectors.joining(", "));
    return Refusals.file(
        input,
        files.isEmpty()
            ? "it holds no files"
            : "none of its files is a table (" + Wording.shorten(found) + ")",
        "Give --input one file, or a folder or zip with files named ratings, movies, links, tags or users");
  }
}
