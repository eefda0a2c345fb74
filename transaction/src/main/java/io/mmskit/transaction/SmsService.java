package io.mmskit.transaction;

/**
 * A profile's SMS transport came into service or left it. Outgoing SMS wait while it is out.
 *
 * @param reason words for the user, such as that the SIM asks for its PIN
 */
public record SmsService(String profile, boolean available, String reason) implements Event {}
