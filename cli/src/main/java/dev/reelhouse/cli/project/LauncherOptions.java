package dev.reelhouse.cli.project;

import java.nio.file.Path;

/**
 * Prints the options of a project file that {@code bin/reelhouse} needs before it starts Java, each
 * ended by a NUL. It needs only the job jar, and leaves the file's errors to the command.
 */
final class LauncherOptions {
  private LauncherOptions() {}

  /** Takes the file and the command's name. */
  public static void main(String[] args) {
    ProjectFile file = new ProjectFile(Path.of(args[0]));
    for (Setting setting : file.topAndSection(args[1]).toList()) {
      for (Setting value : setting.values()) {
        if (setting.key().matches("data-dir|input")) {
          print(setting, ProjectFile.resolve(file.folder(), value.typed()));
        } else if (setting.key().equals("conf")) {
          print(setting, value.typed());
        }
      }
    }
    System.out.flush();
  }

  private static void print(Setting setting, String value) {
    System.out.print(setting.option() + "=" + value + "\0");
  }
}
