package io.mmskit.wap.wbxml;

/** The global tokens, which mean the same in every document and on every code page. */
final class Token {
  static final int SWITCH_PAGE = 0x00;
  static final int END = 0x01;
  static final int ENTITY = 0x02;
  static final int INLINE_STRING = 0x03;
  static final int LITERAL = 0x04;
  static final int INSTRUCTION = 0x43;
  static final int TABLE_STRING = 0x83;
  static final int OPAQUE = 0xC3;

  // The bits of a tag.
  static final int HAS_ATTRIBUTES = 0x80;
  static final int HAS_CONTENT = 0x40;
  static final int IDENTITY = 0x3F;

  /** In a list of attributes, lower tokens start one and the others add to its value. */
  static final int FIRST_VALUE = 0x80;

  private Token() {}

  /** True of strings, entities, opaque data and extensions. */
  static boolean isText(int token) {
    return (token & IDENTITY) < LITERAL && token > END && token != INSTRUCTION;
  }
}
