package dev.reelhouse.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.DataFolder;
import dev.reelhouse.cli.session.Launch;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.examples.Archiver;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.permission.FsPermission;

/** Words a {@code spark-submit} call, and ships what a driver on another machine cannot see. */
final class SubmitLine {
  private final ClusterSettings cluster;
  private final DataFolder data;
  private final FileSystem fs;
  private final org.apache.hadoop.fs.Path folder;
  private final Map<String, String> settings;

  /** The folder is on the cluster's file system, and lasts as long as the job. */
  SubmitLine(
      ClusterSettings cluster, DataFolder data, FileSystem fs, org.apache.hadoop.fs.Path folder) {
    this.cluster = cluster;
    this.data = data;
    this.fs = fs;
    this.folder = folder;
    this.settings = new TreeMap<>(cluster.sparkSettings());
  }

  List<String> build(List<String> arguments) throws IOException {
    List<String> shipped =
        cluster.driverIsRemote() ? DriverArguments.encode(ship(arguments)) : arguments;
    settings.put(Launch.CHANNEL_SETTING, folder.toString());
    settings.putIfAbsent("spark.app.name", "reelhouse " + arguments.get(0));
    if (cluster.driverIsRemote()) {
      // A second attempt would only repeat a refusal, and wait for the first one's lock.
      settings.putIfAbsent("spark.yarn.maxAppAttempts", "1");
    }
    settings.put("spark.yarn.submit.waitAppCompletion", "true");

    List<String> line =
        new ArrayList<>(List.of(Launch.sparkSubmit().toString(), "--master", cluster.master()));
    line.addAll(List.of("--deploy-mode", cluster.driverIsRemote() ? "cluster" : "client"));
    settings.forEach((key, value) -> line.addAll(List.of("--conf", key + "=" + value)));
    line.add(Launch.jobJar().toString());
    line.addAll(shipped);
    return line;
  }

  private List<String> ship(List<String> arguments) throws IOException {
    URL hiveSite = cluster.hadoop().getResource("hive-site.xml");
    if (hiveSite != null && !listed("spark.files").contains("hive-site.xml")) {
      list("spark.files", hiveSite.toString());
    }
    List<String> shipped = new ArrayList<>();
    String option = "";
    for (String argument : arguments) {
      String[] pair = argument.split("=", 2);
      if (option.isEmpty() && pair.length == 2 && pair[0].startsWith("--")) {
        shipped.add(pair[0] + "=" + ship(pair[0], pair[1]));
      } else {
        shipped.add(ship(option, argument));
        option = argument.matches("--input|--sql-dir|--password-file") ? argument : "";
      }
    }
    String password = System.getenv(PasswordFlag.VARIABLE);
    if (password != null && has(arguments, "--from-jdbc") && !has(arguments, "--password-file")) {
      shipped.add("--password-file=" + shipPassword(password));
    }
    return shipped;
  }

  private String ship(String option, String value) throws IOException {
    File local = new File(value.replaceFirst("^file:(//)?", ""));
    if (option.equals("--input") && local.exists()) {
      org.apache.hadoop.fs.Path copy =
          new org.apache.hadoop.fs.Path(folder, "input/" + local.getCanonicalFile().getName());
      FileUtil.copy(local, fs, copy, false, cluster.hadoop());
      return copy.toString();
    }
    if (option.equals("--password-file")) {
      PasswordFlag flag = new PasswordFlag();
      flag.file = value;
      return shipPassword(flag.read().orElseThrow());
    }
    if (option.equals("--sql-dir") && local.isDirectory()) {
      Path zip = Files.createTempFile(data.temporary(), "sql", ".zip");
      new Archiver().create("zip", zip, local.toPath());
      list("spark.yarn.dist.archives", zip.toUri().toString());
      return zip.getFileName().toString();
    }
    return value;
  }

  /** Arguments and settings are shown to everyone, and workers keep the files that Spark ships. */
  private String shipPassword(String password) throws IOException {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(folder, "login");
    try (OutputStream out = FileSystem.create(fs, file, new FsPermission("600"))) {
      out.write(password.getBytes(UTF_8));
    }
    return file.toString();
  }

  private static boolean has(List<String> arguments, String option) {
    return arguments.stream()
        .anyMatch(word -> word.equals(option) || word.startsWith(option + "="));
  }

  private String listed(String setting) {
    return settings.getOrDefault(setting, "");
  }

  private void list(String setting, String item) {
    settings.merge(setting, item, (others, added) -> others + "," + added);
  }
}
