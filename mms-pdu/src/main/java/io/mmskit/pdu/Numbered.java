package io.mmskit.pdu;

/**
 * A value with the number that ties it to values in other headers: the count of forwardings in a
 * message's history, or the place of a message in a delete request.
 */
public record Numbered<T>(long number, T value) {
  @Override
  public String toString() {
    return number + ", " + value;
  }
}
