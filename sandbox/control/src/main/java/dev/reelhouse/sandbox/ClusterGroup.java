package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * HDFS, YARN, the Hive metastore and HiveServer2, each daemon in its own process. Their heaps may
 * grow to 4.5 GB in all. Without Kerberos, any user of the machine can reach them.
 */
final class ClusterGroup implements Group {
  private static final String PLAIN_PATH = "[\\w./@+-]+";
  private static final String HDFS = "org.apache.hadoop.hdfs.server.";
  private static final String YARN = "org.apache.hadoop.yarn.server.";
  private static final String HIVE = "dev.reelhouse.sandbox.hive.";

  private final Layout layout;
  private final boolean kerberos;
  private final Realm realm;
  private final Daemon nameNode;
  private final Daemon dataNode;
  private final Daemon resourceManager;
  private final Daemon nodeManager;
  private final Daemon metastore;
  private final Daemon hiveServer;

  /** Creates the group. With {@code kerberos}, starting it also starts a KDC and secures it. */
  ClusterGroup(Layout layout, boolean kerberos) {
    this.layout = layout;
    this.kerberos = kerberos;
    realm = new Realm(layout);
    nameNode = daemon("namenode", "namenode-http");
    dataNode = daemon("datanode", "datanode-ipc", "datanode-http", "datanode-proxy");
    resourceManager =
        daemon(
            "resourcemanager",
            "scheduler",
            "tracker",
            "resourcemanager-admin",
            "resourcemanager-http");
    nodeManager = daemon("nodemanager", "localizer", "nodemanager-http");
    metastore = daemon("metastore");
    hiveServer = daemon("hiveserver2");
  }

  @Override
  public String name() {
    return "cluster";
  }

  @Override
  public List<Daemon> daemons() {
    List<Daemon> daemons =
        new ArrayList<>(kerberos || realm.isOn() ? List.of(realm.kdc()) : List.of());
    daemons.addAll(
        List.of(nameNode, dataNode, resourceManager, nodeManager, metastore, hiveServer));
    return daemons;
  }

  @Override
  public void start() throws IOException, InterruptedException {
    if (!layout.state().toString().matches(PLAIN_PATH)) {
      throw new SandboxException(
          "Cannot start YARN in "
              + layout.state()
              + ": its containers need a path with no spaces,"
              + " accents or shell characters. Choose another --data-dir.");
    }
    chooseSecurity();
    Ports ports = claimPorts();
    new ClusterFiles(layout, ports).write();
    if (realm.isOn()) {
      realm.start(ports);
    }
    formatIfNew();

    start(nameNode, "hadoop", HDFS + "namenode.NameNode");
    start(dataNode, "hadoop", HDFS + "datanode.DataNode");
    start(resourceManager, "hadoop", YARN + "resourcemanager.ResourceManager");
    start(nodeManager, "hadoop", YARN + "nodemanager.NodeManager");
    nameNode.awaitPort();
    int nameNodeHttp = ports.get("namenode-http");
    dataNode.await(
        () -> reports(nameNodeHttp, "NameNode,name=FSNamesystemState", "NumLiveDataNodes\" : 1"));
    nameNode.await(() -> reports(nameNodeHttp, "NameNode,name=NameNodeInfo", "Safemode\" : \"\""));

    start(
        metastore,
        "hive",
        "-Djavax.jdo.option.ConnectionURL=jdbc:derby:metastore;create=true",
        "-Ddatanucleus.schema.autoCreateAll=true",
        "-Dhive.metastore.schema.verification=false",
        HIVE + "LoopbackMetastore");
    metastore.awaitPort();
    start(hiveServer, "hive", "-Xmx2g", HIVE + "LoopbackHiveServer");
    resourceManager.awaitPort();
    int managerHttp = ports.get("resourcemanager-http");
    nodeManager.await(
        () -> reports(managerHttp, "ResourceManager,name=ClusterMetrics", "NumActiveNMs\" : 1"));
    hiveServer.awaitPort();
  }

  @Override
  public List<String> exports() throws IOException {
    String hiveUrl = "jdbc:hive2://127.0.0.1:" + new Ports(layout).get("hiveserver2") + "/";
    List<String> exports = new ArrayList<>(ClusterFiles.environment(layout));
    if (realm.isOn()) {
      hiveUrl += ";principal=hive/localhost@" + Realm.NAME;
      exports.addAll(realm.exports());
    }
    if (!layout.sparkHome().toString().matches(PLAIN_PATH)) {
      exports.add("SPARK_HOME=${SPARK_HOME:-" + layout.state().resolve("spark") + "}");
    }
    exports.add("PATH=" + Layout.quote(layout.state().resolve("bin")) + ":\"$PATH\"");
    exports.add("REELHOUSE_HIVE_URL=" + Layout.quote(hiveUrl));
    exports.add(
        "REELHOUSE_JOB_JAR=" + Layout.quote(layout.home().resolve("cli/target/reelhouse-job.jar")));
    return exports;
  }

  /** Turns Kerberos on or off, but only while all daemons are down. */
  private void chooseSecurity() throws IOException {
    if (daemons().stream().noneMatch(Daemon::isRunning)) {
      realm.setOn(kerberos);
    } else if (kerberos && !realm.isOn()) {
      throw new SandboxException(
          "Cannot add Kerberos to a cluster that is up. Run `sandbox down` first.");
    }
  }

  /**
   * Claims the ports. One that is taken moves only while all daemons are down, since running ones
   * use the old number. The NameNode's never moves, because table locations name it.
   */
  private Ports claimPorts() throws IOException {
    Ports ports = new Ports(layout);
    boolean partlyUp = daemons().stream().anyMatch(Daemon::isRunning);
    for (Daemon daemon : daemons()) {
      for (String port : daemon.isRunning() ? List.<String>of() : daemon.ports()) {
        if (ports.isTaken(port) && port.equals("namenode")) {
          throw new SandboxException(
              "Cannot start namenode: port "
                  + ports.get(port)
                  + " is taken, and the locations of"
                  + " the stored tables name it. Stop what listens there.");
        }
        if (ports.isTaken(port) && partlyUp) {
          throw new SandboxException(
              "Cannot start "
                  + daemon.name()
                  + ": port "
                  + ports.get(port)
                  + " is taken."
                  + " Run `sandbox down` and `sandbox up` to move it.");
        }
        ports.claim(port);
      }
    }
    return ports;
  }

  /** Formats a new NameNode in a temporary folder, so that existing data is never formatted. */
  private void formatIfNew() throws IOException, InterruptedException {
    Path names = layout.state().resolve("namenode");
    if (Files.exists(names)) {
      return;
    }
    if (Files.exists(layout.state().resolve("datanode"))) {
      throw new SandboxException(
          "Cannot start namenode: "
              + names
              + " is missing, but the DataNode holds data."
              + " Restore it, or remove "
              + layout.state()
              + " to start afresh.");
    }
    Path aside = layout.state().resolve("tmp/namenode");
    nameNode.prepare(
        command(
            "hadoop",
            HDFS + "namenode.NameNode",
            "-Ddfs.namenode.name.dir=" + aside.toUri(),
            "-format",
            "-force"));
    Files.move(aside, names);
  }

  private void start(Daemon daemon, String module, String... arguments) throws IOException {
    daemon.start(
        command(module, arguments),
        Map.of(
            "JAVA_HOME",
            Layout.javaHome(),
            "HADOOP_HOME",
            layout.state().toString(),
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "localhost"));
  }

  private List<String> command(String module, String... arguments) {
    List<String> command = new ArrayList<>(layout.java(module));
    command.addAll(List.of("-Xmx512m", "-Dsandbox.log=INFO"));
    command.addAll(List.of(arguments));
    return command;
  }

  private Daemon daemon(String name, String... otherPorts) {
    List<String> ports = new ArrayList<>(List.of(name));
    ports.addAll(List.of(otherPorts));
    return new Daemon(layout, name, ports);
  }

  /** Whether a daemon's JMX page has the given text. */
  private static boolean reports(int port, String bean, String text) {
    return Http.page(port, "/jmx?qry=Hadoop:service=" + bean).contains(text);
  }
}
