package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;

/**
 * The Kerberos realm of a secured sandbox: its KDC, its files, and the user's ticket. It is only
 * for trials: the servers' web pages stay open, and all containers run as the user.
 */
record Realm(Layout layout) {
  static final String NAME = "REELHOUSE.TEST";

  /** A second principal that, unlike the user who started the sandbox, is not an HDFS superuser. */
  private static final String GUEST = "reelhouse-guest";

  private static final String CLASSES = "dev.reelhouse.sandbox.kerberos.";

  /** Whether the cluster was last started with Kerberos. */
  boolean isOn() {
    return Files.exists(settings());
  }

  Path settings() {
    return file("krb5.conf");
  }

  Daemon kdc() {
    return new Daemon(layout, "kdc", List.of("kdc"));
  }

  /** Creates or deletes krb5.conf, which marks Kerberos as on. {@link ClusterFiles} fills it. */
  void setOn(boolean on) throws IOException {
    if (!on) {
      Files.deleteIfExists(settings());
    } else if (!isOn()) {
      Files.setPosixFilePermissions(
          layout.folder("kerberos"), PosixFilePermissions.fromString("rwx------"));
      Files.createFile(settings());
    }
  }

  /** Starts the KDC, and gets the user a new ticket. */
  void start(Ports ports) throws IOException, InterruptedException {
    Path folder = layout.folder("kerberos");
    kdc()
        .start(
            layout.java(
                "kerberos",
                "-Xmx128m",
                CLASSES + "LoopbackKdc",
                folder,
                NAME,
                ports.get("kdc"),
                user(),
                GUEST),
            Map.of());
    kdc().awaitPort();
    kdc()
        .prepare(
            layout.java(
                "kerberos", CLASSES + "Kinit", settings(), principal(), keytab(), file("ticket")));
  }

  List<String> exports() {
    return List.of(
        "KRB5_CONFIG=" + Layout.quote(settings()),
        "KRB5CCNAME=" + Layout.quote("FILE:" + file("ticket")),
        "REELHOUSE_PRINCIPAL=" + Layout.quote(principal()),
        "REELHOUSE_KEYTAB=" + Layout.quote(keytab()));
  }

  static String user() {
    return System.getProperty("user.name");
  }

  private static String principal() {
    return user() + "@" + NAME;
  }

  private Path keytab() {
    return file(user() + ".keytab");
  }

  private Path file(String name) {
    return layout.state().resolve("kerberos").resolve(name);
  }
}
