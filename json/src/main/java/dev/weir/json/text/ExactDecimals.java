package dev.weir.json.text;

import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/**
 * Gives a reader that takes whatever number there is, such as that of a {@code JsonNode}, what {@link JsonText#parse}
 * would: every digit of a decimal, and the sign of a zero.
 */
public final class ExactDecimals extends JsonParserDelegate {
    public ExactDecimals(JsonParser parser) {
        super(parser);
    }

    private boolean isDecimal() {
        return hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !getString().equals("-0.0");
    }

    @Override
    public NumberType getNumberType() {
        return isDecimal() ? NumberType.BIG_DECIMAL : super.getNumberType();
    }

    @Override
    public NumberTypeFP getNumberTypeFP() {
        return isDecimal() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
    }

    @Override
    public Number getNumberValue() {
        return isDecimal() ? getDecimalValue() : super.getNumberValue();
    }

    @Override
    public Number getNumberValueExact() {
        return getNumberValue();
    }

    @Override
    public Object getNumberValueDeferred() {
        return getNumberValue();
    }
}
