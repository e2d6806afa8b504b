package dev.weir.json.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.text.JsonText;
import org.junit.jupiter.api.Test;

class SharedTreeTest {
    private static String patched(String tree, String patch) {
        SharedTree shared = new SharedTree(JsonText.parse(tree.replace('\'', '"')));
        shared.apply(JsonText.parse(patch.replace('\'', '"')));
        return JsonText.compactText(shared.tree()).replace('"', '\'');
    }

    @Test
    void anElementIsFoundByItsKeyAndNotByItsIndex() {
        assertThat(patched("['MAY','JUNE']", "[{'op':'remove','path':'/0','keys':{'0':'JUNE'}}]"))
                .isEqualTo("['MAY']");
    }

    @Test
    void aKeyMayHoldASetInAnotherOrder() {
        assertThat(patched(
                        "[{'key':[3],'value':0},{'key':[1,2],'value':0}]",
                        "[{'op':'replace','path':'/0/value','keys':{'0':[2,1]},'value':7}]"))
                .isEqualTo("[{'key':[3],'value':0},{'key':[1,2],'value':7}]");
    }

    @Test
    void anElementThatIsEditedTwiceIsFoundAgain() {
        String keys = "'keys':{'0':{'a':1,'b':1}}";

        assertThat(patched(
                        "[{'a':0,'b':0},{'a':1,'b':1}]",
                        "[{'op':'replace','path':'/0/a','value':2," + keys
                                + "},{'op':'replace','path':'/0/b','value':3," + keys + "}]"))
                .isEqualTo("[{'a':0,'b':0},{'a':2,'b':3}]");
    }

    @Test
    void anOptionalFieldThatTheWriterLackedCanBeSet() {
        assertThat(patched("{'a':1}", "[{'op':'replace','path':'/note','value':'tea'}]"))
                .isEqualTo("{'a':1,'note':'tea'}");
    }

    @Test
    void aMissingKeyIsAnErrorAndNeverAnotherItem() {
        assertThatThrownBy(() -> patched("['MAY']", "[{'op':'remove','path':'/0','keys':{'0':'JUNE'}}]"))
                .hasMessageContaining("does not have");
    }
}
