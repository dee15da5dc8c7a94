package dev.reelhouse.cli.submit;

import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.process.JavaOptions;
import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.DataFolder;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.etl.Load;
import dev.reelhouse.warehouse.compat.LakehouseJar;
import dev.reelhouse.warehouse.tls.Authorities;
import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.compress.archivers.examples.Archiver;
import org.apache.hadoop.fs.FileUtil;

/** Builds a {@code spark-submit} call, and ships the local files that a remote driver needs. */
final class SubmitLine {
  private static final String AUTHORITIES = "reelhouse-mysql-ca.pem";

  private final ClusterSettings cluster;
  private final DataFolder data;
  private final JobFolder folder;
  private final SparkSubmit submit;

  SubmitLine(ClusterSettings cluster, DataFolder data, JobFolder folder) {
    this.cluster = cluster;
    this.data = data;
    this.folder = folder;
    this.submit = new SparkSubmit(data, cluster.sparkSettings(), cluster.driverIsRemote());
  }

  ProcessBuilder build(List<String> arguments) throws IOException {
    if (inputNeedsLakehouse(arguments)) {
      submit.list("spark.jars", LakehouseJar.find().orElseThrow().toUri());
    }
    List<String> shipped = cluster.driverIsRemote() ? ship(arguments) : arguments;
    boolean inContainer = cluster.driverIsRemote() && cluster.master().equals("yarn");
    String name =
        cluster.sparkSettings().getOrDefault("spark.app.name", "reelhouse " + arguments.get(0));
    List<String> words = new ArrayList<>(List.of("--name", name));
    words.addAll(List.of("--conf", Launch.CHANNEL_SETTING + "=" + folder.path()));
    words.addAll(List.of("--conf", "spark.yarn.submit.waitAppCompletion=true"));
    words.add(Launch.jobJar().toString());
    words.addAll(inContainer ? DriverArguments.encode(folder, shipped) : shipped);
    return submit.build(JavaOptions.ofTls(data), words);
  }

  /** Whether the input needs the lakehouse jar, which a submitted driver cannot find itself. */
  private boolean inputNeedsLakehouse(List<String> arguments) throws IOException {
    for (int i = 1; i < arguments.size(); i++) {
      String word = (arguments.get(i - 1).equals("--input") ? "--input=" : "") + arguments.get(i);
      if (word.startsWith("--input=")) {
        return Load.needsLakehouse(word.substring("--input=".length()), cluster.hadoop());
      }
    }
    return false;
  }

  private List<String> ship(List<String> arguments) throws IOException {
    URL hiveSite = cluster.hadoop().getResource("hive-site.xml");
    if (hiveSite != null
        && !cluster.sparkSettings().getOrDefault("spark.files", "").contains("hive-site.xml")) {
      submit.list("spark.files", hiveSite);
    }
    List<String> shipped = new ArrayList<>();
    String option = "";
    for (String argument : withoutUnusedPassword(arguments)) {
      String[] pair = argument.split("=", 2);
      if (option.isEmpty() && pair.length == 2 && pair[0].startsWith("--")) {
        shipped.add(pair[0] + "=" + ship(pair[0], pair[1]));
      } else {
        shipped.add(ship(option, argument));
        option = argument.matches("--input|--sql-dir|--password-file|--from-jdbc") ? argument : "";
      }
    }
    String password = System.getenv(PasswordFlag.VARIABLE);
    if (password != null && has(arguments, "--from-jdbc") && !has(arguments, "--password-file")) {
      shipped.add("--password-file=" + shipPassword(password));
    }
    return shipped;
  }

  /** With no database to load from, a project file's password is for {@code export} alone. */
  private static List<String> withoutUnusedPassword(List<String> arguments) {
    return has(arguments, "--from-jdbc")
        ? arguments
        : arguments.stream().filter(word -> !word.startsWith("--password-file=")).toList();
  }

  private String ship(String option, String value) throws IOException {
    File local = new File(value.replaceFirst("^file:(//)?", ""));
    if (option.equals("--input") && local.exists()) {
      org.apache.hadoop.fs.Path copy =
          new org.apache.hadoop.fs.Path(
              folder.path(), "input/" + local.getCanonicalFile().getName());
      FileUtil.copy(local, folder.fs(), copy, false, cluster.hadoop());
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
      submit.list("spark.yarn.dist.archives", zip.toUri());
      return zip.getFileName().toString();
    }
    return option.equals("--from-jdbc") && MysqlUrl.isOne(value) ? shipAuthorities(value) : value;
  }

  private String shipAuthorities(String url) throws IOException {
    MysqlUrl mysql = new MysqlUrl(url);
    Optional<Authorities> trusted = mysql.authorities();
    if (trusted.isEmpty()) {
      return url;
    }
    Path file = Files.writeString(data.temporary().resolve(AUTHORITIES), trusted.get().pem());
    submit.list("spark.files", file.toUri());
    return mysql.withAuthoritiesIn(AUTHORITIES);
  }

  private String shipPassword(String password) throws IOException {
    return folder.write("login", password).toString();
  }

  private static boolean has(List<String> arguments, String option) {
    return arguments.stream()
        .anyMatch(word -> word.equals(option) || word.startsWith(option + "="));
  }
}
