package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Field;
import java.io.Serializable;

/**
 * Why a row cannot be loaded.
 *
 * @param reason the text, as {@code rejected_rows} shows it
 * @param field the field whose cell is at fault; {@link Field#IGNORED} if it is the row as a whole
 */
public record RowFault(String reason, Field field, String cell) implements Serializable {}
