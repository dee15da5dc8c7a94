package dev.reelhouse.cli.project;

import java.util.List;

/**
 * A key of the project file with its value, as written.
 *
 * @param key empty for an item of a list
 * @param text the value if it is {@link Shape#TEXT}, with no conversion to a number or a boolean
 * @param parts the items of a list, or the entries of a map
 */
record Setting(String key, int line, Shape shape, String text, List<Setting> parts) {
  enum Shape {
    NOTHING,
    TEXT,
    LIST,
    MAP
  }

  String option() {
    return "--" + key;
  }

  /** Whether this can be the section of the command that has its key for a name. */
  boolean isMapOrNothing() {
    return shape == Shape.MAP || shape == Shape.NOTHING;
  }

  /** Returns the value itself, or else its parts. */
  List<Setting> values() {
    return shape == Shape.TEXT ? List.of(new Setting("", line, shape, text, parts)) : parts;
  }

  /** Returns one of {@link #values} as it is typed on a command line. */
  String typed() {
    return key.isEmpty() ? text : key + "=" + text;
  }
}
