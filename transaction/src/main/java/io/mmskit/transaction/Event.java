package io.mmskit.transaction;

/**
 * What a listener hears: a {@link Change}, {@link Progress}, {@link StoreTrouble}, {@link
 * SmsNotice} or {@link SmsService}. Later releases may add kinds, so pass over those that you do
 * not know.
 */
public interface Event {}
