package dev.reelhouse.cli.session;

import dev.reelhouse.cli.option.CommonFlags;
import dev.reelhouse.warehouse.NioFileSystem;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The Spark, Hadoop and Hive settings of a command, read without loading Spark. */
public final class ClusterSettings {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private final Map<String, String> sparkSettings = new TreeMap<>();
  private final Configuration hadoop = new Configuration();
  private final CommonFlags flags;
  private final DataFolder dataFolder;
  private @Nullable Warehouse warehouse;

  ClusterSettings(CommonFlags flags, DataFolder dataFolder) {
    this.flags = flags;
    this.dataFolder = dataFolder;
    addSparkSettings(installationDefaults());
    addSparkSettings(System.getProperties());
    String submittedTo = System.getProperty("spark.master");
    sparkSettings.putAll(flags.conf);
    if (flags.master != null) {
      sparkSettings.put("spark.master", flags.master);
    }
    if (submittedTo != null) {
      sparkSettings.put("spark.master", submittedTo);
    }
    sparkSettings.putIfAbsent("spark.master", "local[*]");
    addKeytab();

    hadoop.addResource("hive-site.xml");
    sparkSettings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
          } else if (key.matches("(spark\\.)?hive\\..*")) {
            hadoop.set(key.replaceFirst("^spark\\.", ""), value);
          }
        });
    hadoop.setIfUnset("fs.file.impl", NioFileSystem.class.getName());
  }

  /** Returns the user's Spark settings. A master given to spark-submit overrides all others. */
  public Map<String, String> sparkSettings() {
    return sparkSettings;
  }

  public Configuration hadoop() {
    return hadoop;
  }

  public String master() {
    return sparkSettings.getOrDefault("spark.master", "");
  }

  boolean isLocal() {
    return master().equals("local") || master().startsWith("local[");
  }

  public boolean hasSharedMetastore() {
    return !hadoop.getTrimmed("hive.metastore.uris", "").isEmpty()
        || hadoop.get("javax.jdo.option.ConnectionURL") != null;
  }

  /** Refuses a cluster with no shared metastore, where nobody could find the driver's tables. */
  public void requireSharedMetastoreOnACluster() {
    if (!isLocal() && !hasSharedMetastore()) {
      throw new RefusedException(
          "Cannot run on "
              + master()
              + ": no Hive metastore is configured. Put a"
              + " hive-site.xml that sets hive.metastore.uris in HADOOP_CONF_DIR.");
    }
  }

  public boolean driverIsRemote() {
    return flags.deployMode == null
        ? "cluster".equals(sparkSettings.get("spark.submit.deployMode"))
        : flags.deployMode == CommonFlags.DeployMode.CLUSTER;
  }

  /** Whether {@code bin/reelhouse} has to hand the command to spark-submit. */
  public boolean needsSubmitting() {
    if (Launch.home().isEmpty()) {
      return false;
    }
    if (isLocal() && flags.deployMode == CommonFlags.DeployMode.CLUSTER) {
      throw new RefusedException(
          "Cannot use --deploy-mode cluster with the master " + master() + ". Add --master yarn.");
    }
    if (!master().matches("yarn|local(\\[.+])?|(spark|k8s)://.+")) {
      throw new RefusedException(
          "Cannot use --master " + master() + ". Give yarn, local[N] or a spark:// URL.");
    }
    if (master().startsWith("spark://") && driverIsRemote()) {
      throw new RefusedException(
          "Cannot use --deploy-mode cluster on a standalone master, which ships no files to a"
              + " driver. Use --deploy-mode client.");
    }
    return !isLocal();
  }

  public Path warehouseFolder() {
    String configured =
        sparkSettings.getOrDefault(
            "spark.sql.warehouse.dir", hadoop.get(DatabaseLocation.MANAGED_FOLDER));
    if (configured != null) {
      return new Path(configured);
    }
    return hasSharedMetastore()
        ? new Path("/user/hive/warehouse")
        : new Path("file", null, dataFolder.resolve("warehouse").toString());
  }

  Warehouse warehouse() {
    if (warehouse == null) {
      warehouse = new DatabaseLocation(hadoop, warehouseFolder(), flags.database).find();
    }
    return warehouse;
  }

  public KerberosLogin kerberos() {
    return new KerberosLogin(hadoop, sparkSettings);
  }

  private void addKeytab() {
    if (Launch.isYarnDriver()) {
      // The options name a file on the machine that submitted the job. Spark has made a copy.
      sparkSettings.compute(KerberosLogin.KEYTAB, (key, given) -> System.getProperty(key));
      return;
    }
    if ((flags.principal == null) != (flags.keytab == null)) {
      throw new RefusedException(
          "Cannot log in with only one of --principal and --keytab. Give both.");
    }
    if (flags.principal != null && flags.keytab != null) {
      if (!Files.isRegularFile(flags.keytab) || !Files.isReadable(flags.keytab)) {
        throw new RefusedException(
            "Cannot read " + flags.keytab + ". Give --keytab a readable file.");
      }
      sparkSettings.put(KerberosLogin.PRINCIPAL, flags.principal);
      sparkSettings.put(KerberosLogin.KEYTAB, flags.keytab.toAbsolutePath().toString());
    }
  }

  private void addSparkSettings(Properties properties) {
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        sparkSettings.put(key, properties.getProperty(key).strip());
      }
    }
  }

  /**
   * Reads the installation's spark-defaults.conf. Returns nothing under spark-submit, which has
   * already put those settings in the system properties.
   */
  private static Properties installationDefaults() {
    Properties defaults = new Properties();
    Optional<java.nio.file.Path> file =
        Optional.ofNullable(System.getenv("SPARK_CONF_DIR"))
            .or(() -> Optional.ofNullable(System.getenv("SPARK_HOME")).map(home -> home + "/conf"))
            .map(folder -> java.nio.file.Path.of(folder, "spark-defaults.conf"))
            .filter(path -> Launch.home().isPresent() && Files.isRegularFile(path));
    if (file.isPresent()) {
      try (Reader in = Files.newBufferedReader(file.get())) {
        defaults.load(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return defaults;
  }
}
