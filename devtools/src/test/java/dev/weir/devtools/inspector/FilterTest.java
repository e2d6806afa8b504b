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
}
