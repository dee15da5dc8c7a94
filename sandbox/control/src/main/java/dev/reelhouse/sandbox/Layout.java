package dev.reelhouse.sandbox;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Where things are.
 *
 * @param home the checkout, which holds the jars
 * @param state the sandbox's own folder: configuration, data, logs and process ids
 */
record Layout(Path home, Path state) {
  Path conf() {
    return state.resolve("conf");
  }

  Path sparkHome() {
    return home.resolve("cli/target/spark");
  }

  /** The start of a Java command on the classpath of a sandbox module, such as "hadoop". */
  List<String> java(String module) {
    Path target = home.resolve("sandbox").resolve(module).resolve("target");
    return List.of(
        javaHome() + "/bin/java",
        "@" + home.resolve("conf/jvm.options"),
        "-XX:TieredStopAtLevel=1",
        "-Djava.net.preferIPv4Stack=true",
        "-Djava.io.tmpdir=" + state.resolve("tmp"),
        "-cp",
        conf() + ":" + target.resolve("sandbox-" + module + ".jar") + ":" + target + "/lib/*");
  }

  static String javaHome() {
    return System.getProperty("java.home");
  }

  static String quote(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }

  static String quoteAll(List<String> words) {
    return words.stream().map(Layout::quote).collect(Collectors.joining(" "));
  }
}
