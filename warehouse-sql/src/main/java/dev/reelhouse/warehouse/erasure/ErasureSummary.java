package dev.reelhouse.warehouse.erasure;

import java.util.List;

/**
 * What an erasure did to the warehouse.
 *
 * @param tables the tables that changed, by name
 * @param notFound the ids that no table had, and that had not been erased before
 * @param erasedBefore the ids that no table had, since an earlier erasure keeps them out
 * @param notReached sentences on the places that may still hold the users
 */
public record ErasureSummary(
    List<Table> tables, List<String> notFound, List<String> erasedBefore, List<String> notReached) {
  /**
   * The changes to one table.
   *
   * @param removed the rows removed from its published version
   * @param edited the rows of that version that stay, without the id
   * @param otherVersions the number of its other stored versions that changed
   */
  public record Table(String name, long removed, long edited, long otherVersions) {}
}
