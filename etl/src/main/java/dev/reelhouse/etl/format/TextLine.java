package dev.reelhouse.etl.format;

/**
 * A decoded line of a text file.
 *
 * @param number from 1
 * @param decoded false if some bytes mean nothing in the file's encoding; they read as {@code \xE9}
 */
public record TextLine(long number, String text, boolean decoded) {}
