package dev.reelhouse.testing;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.metastore.MetaStorePreEventListener;
import org.apache.hadoop.hive.metastore.api.MetaException;
import org.apache.hadoop.hive.metastore.api.Table;
import org.apache.hadoop.hive.metastore.events.PreAlterTableEvent;
import org.apache.hadoop.hive.metastore.events.PreCreateTableEvent;
import org.apache.hadoop.hive.metastore.events.PreDropTableEvent;
import org.apache.hadoop.hive.metastore.events.PreEventContext;

/**
 * A hook that the shared test metastore calls before it changes a table, as it would call a
 * cluster's authorizer.
 */
public final class MetastoreListener extends MetaStorePreEventListener {
  private static final Map<String, Consumer<String>> BY_DATABASE = new ConcurrentHashMap<>();

  public MetastoreListener(Configuration settings) {
    super(settings);
  }

  /** Registers an action, which is given the table's name. If it throws, the change is refused. */
  public static void beforeEachChange(String database, Consumer<String> action) {
    BY_DATABASE.put(database, action);
  }

  @Override
  public void onEvent(PreEventContext event) throws MetaException {
    if (event instanceof PreCreateTableEvent create) {
      ask(create.getTable());
    } else if (event instanceof PreAlterTableEvent alter) {
      ask(alter.getNewTable());
    } else if (event instanceof PreDropTableEvent drop) {
      ask(drop.getTable());
    }
  }

  private static void ask(Table table) throws MetaException {
    try {
      BY_DATABASE.getOrDefault(table.getDbName(), name -> {}).accept(table.getTableName());
    } catch (RuntimeException refusal) {
      MetaException error = new MetaException(refusal.getMessage());
      error.initCause(refusal);
      throw error;
    }
  }
}
