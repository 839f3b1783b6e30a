package org.feynix.expression.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.terms.Numbers;

/** JSON, in which Wilson coefficients are exchanged. An object is rules or an association. */
final class Json {
  private Json() {}

  static Expr read(String text, boolean associations, String file) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      if (parser.nextToken() == null) throw new FeynixException(file + " is empty");
      Expr value = value(parser, associations);
      if (parser.nextToken() != null) throw new FeynixException(file + " has two JSON values");
      return value;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      // The parser goes on to name its own settings.
      String reason =
          e.getOriginalMessage().replaceFirst("(?s)(: enable `| \\(not recognized as one).*", "");
      throw new FeynixException(new Location(file, line, 1), "this is not JSON: " + reason, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Expr value(JsonParser parser, boolean associations) throws IOException {
    List<Expr> items = new ArrayList<>();
    return switch (parser.currentToken()) {
      case START_ARRAY -> {
        while (parser.nextToken() != JsonToken.END_ARRAY) items.add(value(parser, associations));
        yield Exprs.list(items);
      }
      case START_OBJECT -> {
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          Text key = new Text(parser.getText());
          parser.nextToken();
          items.add(Exprs.rule(key, value(parser, associations)));
        }
        yield Exprs.call(associations ? "Association" : "List", items);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Tables.value(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> Exprs.bool(parser.getBooleanValue());
      case VALUE_NULL -> Exprs.NULL;
      default -> new Text(parser.getText());
    };
  }

  static String written(Expr value, boolean compact, Evaluator evaluator) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      if (!compact) json.useDefaultPrettyPrinter();
      write(value, json, evaluator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Expr value, JsonGenerator json, Evaluator evaluator)
      throws IOException {
    boolean rules =
        value.is("List") && !value.args().isEmpty() && value.args().stream().allMatch(Expr::isRule);
    if (rules || value.is("Association")) {
      json.writeStartObject();
      for (Expr entry : value.args()) {
        json.writeFieldName(entry.arg(0).text());
        write(entry.arg(1), json, evaluator);
      }
      json.writeEndObject();
    } else if (value.is("List")) {
      json.writeStartArray();
      for (Expr item : value.args()) write(item, json, evaluator);
      json.writeEndArray();
    } else if (value instanceof Text) {
      json.writeString(value.text());
    } else if (value.equals(Exprs.TRUE) || value.equals(Exprs.FALSE)) {
      json.writeBoolean(value.equals(Exprs.TRUE));
    } else if (value.equals(Exprs.NULL)) {
      json.writeNull();
    } else if (Numbers.isInteger(value)) {
      json.writeNumber(value.toString());
    } else if (Numbers.withMachineFloats(evaluator.apply("N", value)) instanceof Real real) {
      json.writeNumber(real.value());
    } else {
      throw new FeynixException("JSON cannot hold " + value);
    }
  }
}
