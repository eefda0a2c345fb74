package io.mmskit.transaction;

/**
 * The store failed under work that has no caller to tell, as when the disk is full. Nothing that
 * was stored is lost: the work waits and is tried again.
 */
public record StoreTrouble(String reason) implements Event {}
