package dev.weir.devtools.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            move                # true
            MOVE done           # true
            move todo           # false
            add|move            # true
            add | move          # true
            add|remove          # false
            -tick               # true
            -add|move           # false
            id:42               # true
            id: 42              # true
            id:4                # false
            d:42                # false
            title:"oil the"     # true
            "the oil"           # false
            "oil the            # true
            (a+b)               # true
            -                   # true
            |                   # true
            """)
    void termsAlternativesExclusionsAndFields(String typed, boolean passes) {
        assertThat(Filter.of(typed).accepts("Move id: 42, to: \"DONE\", title: \"Oil the chain (a+b)\""))
                .isEqualTo(passes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            name:""             # false
            note:""             # true
            -name:"" note:""    # true
            name:""|note:""     # true
            tags:""             # true
            name:               # true
            lines:SKU-3         # true
            lines:SKU-2         # true
            lines:SKU           # false
            lines:SKU-9         # false
            lines:ann           # false
            to:7                # true
            to:shelf            # false
            to:"row ], b"       # true
            to:4                # false
            price:4             # false
            price:4.5           # true
            """)
    void aFieldMayBeEmptyOrHoldItsValueAtAnyDepth(String typed, boolean passes) {
        String order = """
                Order note: "", lines: ["SKU-2", "SKU-3"], name: "Ann", to: {aisle: "row ], b", at: [{shelf: 7}]}, \
                price: 4.5, spare: "SKU-9", tags: ["a", ""]""";

        assertThat(Filter.of(typed).accepts(order)).isEqualTo(passes);
    }
}
