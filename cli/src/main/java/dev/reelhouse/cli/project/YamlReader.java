package dev.reelhouse.cli.project;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.project.Setting.Shape;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads a YAML file as text, lists and maps with their lines. It constructs no typed values. */
record YamlReader(Path path) {
  private static final int MOST_BYTES = 1 << 20;

  /** The file, a command's section, and a map or a list in that. */
  private static final int DEEPEST = 3;

  static RefusedException refusal(Path path, int line, String reason) {
    return new RefusedException("Cannot use " + path + ", line " + line + ": " + reason);
  }

  List<Setting> read() {
    Node root = parse(text());
    if (root == null) {
      return List.of();
    }
    Setting file = setting("", line(root.getStartMark()), root, 0);
    if (!file.isMapOrNothing()) {
      throw refusal(path, file.line(), "it has no key. Write lines such as `rank: 20`.");
    }
    return file.parts();
  }

  private String text() {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot read " + path + ". Give --config a readable file, or give --no-config.", e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new RefusedException("Cannot use " + path + ": a project file may have 1 MB at most.");
    }
    // The bytes FE and FF begin UTF-16's byte-order marks, and never occur in UTF-8.
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? UTF_16 : UTF_8);
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).codePoints().anyMatch(c -> c == 0xFFFD || !StreamReader.isPrintable(c))) {
        throw refusal(path, i + 1, "it is not plain text. Save the file as UTF-8.");
      }
    }
    return text;
  }

  private Node parse(String text) {
    LoaderOptions options = new LoaderOptions();
    try {
      return new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
          .getSingleNode();
    } catch (MarkedYAMLException e) {
      // A missing quote, bracket or colon is noticed some lines after the mistake.
      boolean unclosed =
          e.getContextMark() != null && e.getContext().matches(".*(quoted|flow [ms]|simple key).*");
      throw refusal(
          path,
          line(unclosed ? e.getContextMark() : e.getProblemMark()),
          "it is not valid YAML ("
              + (e.getContext() == null ? "" : e.getContext() + ", ")
              + e.getProblem().strip()
              + "). Check the indentation, and put text with special characters in quotes.");
    } catch (YAMLException e) {
      throw new RefusedException("Cannot use " + path + ": " + Wording.cause(e) + ".", e);
    }
  }

  private Setting setting(String key, int line, Node node, int depth) {
    if (!node.getTag().startsWith(Tag.PREFIX)) {
      throw refusal(path, line, "YAML takes text that begins with ! for a tag. Put it in quotes.");
    }
    if (node instanceof ScalarNode scalar) {
      boolean absent = scalar.isPlain() && scalar.getValue().isEmpty();
      // A block of several lines ends with a line break, which is no part of the value.
      String text = scalar.getValue().replaceFirst("\n\\z", "");
      return new Setting(key, line, absent ? Shape.NOTHING : Shape.TEXT, text, List.of());
    }
    if (depth == DEEPEST) {
      throw refusal(path, line, "it is nested too deeply. Write one key and its value.");
    }
    if (node instanceof SequenceNode list) {
      List<Setting> items =
          list.getValue().stream()
              .map(item -> setting("", line(item.getStartMark()), item, DEEPEST))
              .toList();
      return new Setting(key, line, Shape.LIST, "", items);
    }
    return new Setting(key, line, Shape.MAP, "", entries((MappingNode) node, depth + 1));
  }

  private List<Setting> entries(MappingNode map, int depth) {
    Map<String, Setting> entries = new LinkedHashMap<>();
    for (NodeTuple entry : map.getValue()) {
      int line = line(entry.getKeyNode().getStartMark());
      if (!(entry.getKeyNode() instanceof ScalarNode name) || name.getValue().isEmpty()) {
        throw refusal(path, line, "its key is no name. Put text with braces in quotes.");
      }
      String key = name.getValue();
      Setting earlier = entries.put(key, setting(key, line, entry.getValueNode(), depth));
      if (earlier != null) {
        throw refusal(
            path,
            line,
            "%s is also on line %s. Keep one of them. Several values go in a list, as in [a, b]."
                .formatted(Wording.shorten(key), earlier.line()));
      }
    }
    return List.copyOf(entries.values());
  }

  private static int line(Mark mark) {
    return mark.getLine() + 1;
  }
}
