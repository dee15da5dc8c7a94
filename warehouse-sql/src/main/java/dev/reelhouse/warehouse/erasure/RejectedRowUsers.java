package dev.reelhouse.warehouse.erasure;

import java.io.Serializable;
import java.util.List;

/** Tells whose a rejected row is. Only the loader knows how its file was laid out. */
@FunctionalInterface
public interface RejectedRowUsers extends Serializable {
  /** Returns the cells that may be the row's user: one, if its layout is known and it is whole. */
  List<String> in(String tableName, String fileName, String rawText);
}
