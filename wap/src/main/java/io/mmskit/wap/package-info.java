/**
 * WAP push, both ways. {@link io.mmskit.wap.WapPushOverSms} turns SMS PDUs into pushes; {@link
 * io.mmskit.wap.PushParser} and {@link io.mmskit.wap.PushComposer} work on one push, without state.
 */
@NullMarked
package io.mmskit.wap;

import org.jspecify.annotations.NullMarked;
