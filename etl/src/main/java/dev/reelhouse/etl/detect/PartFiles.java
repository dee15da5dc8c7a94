package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Groups the files that are parts of one table: those in a folder named after the table or in a
 * partition folder, those named like part-00000, and numbered Netflix Prize files.
 */
final class PartFiles {
  private final Optional<Table> tableAtTheTop;
  private final Set<String> dataSetFolders;

  private PartFiles(Optional<Table> tableAtTheTop, List<InputFile> files) {
    this.tableAtTheTop = tableAtTheTop;
    this.dataSetFolders =
        files.stream()
            .map(InputFile::name)
            .filter(name -> FileNames.exactly(name).isPresent())
            .map(FileNames::parent)
            .collect(Collectors.toSet());
  }

  /** Returns the candidates. Part files directly in the input form one with an empty name. */
  static List<Candidate> group(String inputName, List<InputFile> files, Heads heads) {
    PartFiles parts =
        new PartFiles(heads.options().table().or(() -> tableOfFolder(inputName)), files);
    Map<String, List<InputFile>> groups = new LinkedHashMap<>();
    for (InputFile file : files) {
      if (FileNames.mayBeTable(file.name())) {
        Optional<String> folder = parts.folderOf(file.name());
        groups
            .computeIfAbsent(
                folder.isPresent() ? folder.get() : ownName(file, heads), name -> new ArrayList<>())
            .add(file);
      }
    }
    return groups.entrySet().stream()
        .map(group -> new Candidate(group.getKey(), group.getValue()))
        .toList();
  }

  private static String ownName(InputFile file, Heads heads) {
    try {
      return file.name().matches(".*\\d[^/]*") && heads.content(file).format() == Format.BLOCKS
          ? file.name().replaceAll("\\d+(?=[^/]*$)", "*")
          : file.name();
    } catch (RefusedException damaged) {
      // The file is refused later, and only if it is needed.
      return file.name();
    }
  }

  private static Optional<Table> tableOfFolder(String folder) {
    return FileNames.exactly(folder)
        .or(
            () ->
                FileNames.loosely(folder)
                    .filter(table -> table == Table.EVENTS && FileNames.words(folder).size() == 1));
  }

  /** Returns the folder of the table that this file is a part of; empty if it is not a part. */
  private Optional<String> folderOf(String file) {
    String folder = FileNames.parent(file);
    while (folder.matches("(.*/)?[^/]+=[^/]*")) {
      folder = FileNames.parent(folder);
    }
    Optional<Table> mentioned = FileNames.loosely(file);
    if (FileNames.isPart(file) || (!folder.equals(FileNames.parent(file)) && mentioned.isEmpty())) {
      return Optional.of(folder);
    }
    Optional<Table> table = folder.isEmpty() ? tableAtTheTop : tableOfFolder(folder);
    boolean isPart =
        table.isPresent()
            && !FileNames.isSheet(file)
            && !dataSetFolders.contains(folder)
            && mentioned
                .map(table.get()::equals)
                .orElse(table.get() != Table.EVENTS || !folder.isEmpty());
    return isPart ? Optional.of(folder) : Optional.empty();
  }
}
