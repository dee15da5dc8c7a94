package azkaban.spi;

/**
 * Stands in for the one class of azkaban-spi, which is unpublished, that Azkaban's loader needs.
 */
public class AzkabanException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public AzkabanException(String message) {
    super(message);
  }
}
