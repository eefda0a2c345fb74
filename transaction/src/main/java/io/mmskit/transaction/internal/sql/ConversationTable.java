package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.Conversation;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

final class ConversationTable implements StoreTransaction.Conversations {
  private static final String SELECT =
      "SELECT id, participants, last_message_id, message_count, unread_count"
          + " FROM mms_conversations";

  private final Sql sql;

  ConversationTable(Sql sql) {
    this.sql = sql;
  }

  @Override
  public long insert(String key, Conversation conversation) throws StoreException {
    return sql.insert(
        "INSERT INTO mms_conversations (lookup, participants, last_message_id, message_count,"
            + " unread_count) VALUES (?, ?, ?, ?, ?)",
        key,
        SqlText.join(conversation.participants()),
        conversation.lastMessageId(),
        conversation.messageCount(),
        conversation.unreadCount());
  }

  @Override
  public void update(Conversation conversation) throws StoreException {
    sql.update(
        "UPDATE mms_conversations SET last_message_id = ?, message_count = ?, unread_count = ?"
            + " WHERE id = ?",
        conversation.lastMessageId(),
        conversation.messageCount(),
        conversation.unreadCount(),
        conversation.id());
  }

  @Override
  public void delete(long id) throws StoreException {
    sql.update("DELETE FROM mms_conversations WHERE id = ?", id);
  }

  @Override
  public Optional<Conversation> get(long id) throws StoreException {
    return sql.first(ConversationTable::read, SELECT + " WHERE id = ?" + sql.dialect.forUpdate, id);
  }

  @Override
  public Optional<Conversation> find(String key) throws StoreException {
    sql.lock("conversation " + key);
    String select = SELECT + " WHERE lookup = ?" + sql.dialect.forUpdate;
    return sql.first(ConversationTable::read, select, key);
  }

  @Override
  public List<Conversation> before(long lastMessageId, int limit) throws StoreException {
    String select = SELECT + " WHERE last_message_id < ? ORDER BY last_message_id DESC LIMIT ?";
    return sql.list(ConversationTable::read, select, lastMessageId, limit);
  }

  private static Conversation read(ResultSet row) throws SQLException {
    return new Conversation(
        row.getLong(1),
        SqlText.split(row.getString(2)),
        row.getLong(3),
        row.getInt(4),
        row.getInt(5));
  }
}
