package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The folders of a sandbox, and the Java commands that run its modules.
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

  /** Returns the folder of installed servers, which all sandboxes of the checkout share. */
  Path programs() {
    String given = System.getenv().getOrDefault("REELHOUSE_SANDBOX_PROGRAMS", "");
    return given.isEmpty()
        ? home.resolve("sandbox/target/programs")
        : Path.of(given).toAbsolutePath();
  }

  /** Builds a sandbox module on demand, and returns the folder of its libraries. */
  Path build(String module) throws IOException, InterruptedException {
    String script = "home=$1; source \"$home/libexec/launch.sh\"; build \"sandbox/$2\"";
    Process launcher =
        new ProcessBuilder("bash", "-euc", script, "-", home.toString(), module)
            .inheritIO()
            .start();
    if (launcher.waitFor() != 0) {
      throw new SandboxException("Cannot start " + module + ": its module did not build.");
    }
    return home.resolve("sandbox").resolve(module).resolve("target/lib");
  }

  /** Returns a subfolder of the state folder, and creates it if needed. */
  Path folder(String name) throws IOException {
    return Files.createDirectories(state.resolve(name));
  }

  /** Returns a Java command on the classpath of a sandbox module, such as "hadoop". */
  List<String> java(String module, Object... arguments) {
    Path target = home.resolve("sandbox").resolve(module).resolve("target");
    String standIn = new Realm(this).isOn() ? home + "/sandbox/kerberos/target/*:" : "";
    Stream<String> start =
        Stream.of(
            javaHome() + "/bin/java",
            "@" + home.resolve("conf/jvm.options"),
            "-XX:TieredStopAtLevel=1",
            "-Djava.net.preferIPv4Stack=true",
            "-Djava.io.tmpdir=" + state.resolve("tmp"),
            "-Djava.security.krb5.conf=" + state.resolve("kerberos/krb5.conf"),
            "-cp",
            conf() + ":" + standIn + target + "/*:" + target + "/lib/*");
    return Stream.concat(start, Arrays.stream(arguments).map(Object::toString)).toList();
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
