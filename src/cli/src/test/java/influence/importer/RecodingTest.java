package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;

import influence.projection.source.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scales in words, and codes for no answer. */
class RecodingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to,often~a,b,Daily~b,a,weekly~a,c,Never          ! --recode Daily=3 --recode Weekly=2 --recode Never= ! 3: a>b*3.0 b>a*2.0
            from,to,weight~a,b,1~b,c,99.0~c,a,2~a,c,9.9E1         ! --recode 99=        ! 3: a>b c>a*2.0
            from,to,weight~a,b,1~b,c,99~c,a,2                     ! --recode 99=99      ! 3: a>b b>c*99.0 c>a*2.0
            from,to,weight~a,b,Yes~b,c,No~c,a,yes                 !                     ! 3: a>b c>a
            1,2~2,99~99,1                                         ! --recode 99=        ! 3: 1>2 99>1
            1,99~2,1~3,2                                          ! --recode 99=        ! 3: 2>1 3>2
            id,friend1,friend2~1,2,99~2,1,                        ! --recode 99=99      ! 3: 1>2 1>99 2>1
            name,friend1,friend2~Al,Bob,keiner~Bo,Al,             ! --recode Bob=Bo --recode keiner= ! 2: Al>Bo Bo>Al
            ,a,b,c~a,,often,-9~b,rarely,,~c,-9,often,             ! --recode often=2 --recode rarely=1 --recode -9= ! 3: a>b*2.0 b>a c>b*2.0
            from,to,weight~a,b,40~b,c,99~c,a,2                    !                     ! 3: a>b*40.0 b>c*99.0 c>a*2.0
            1,0~2,0~3,1                                           !                     ! 4: 1>0 2>0 3>1
            """)
    void aCellIsReadAsItIsRecoded(String text, String arguments, String expected) throws IOException {
        assertThat(new Tables(folder).shown(text, arguments)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to,how~a,b,1~b,c,99~c,a,2                        !                     ! Line 3 has the weight 99~--recode 99=,~--recode 99=99
            ,a,b,c~a,,1,1~b,88,,99~c,1,1,                         !                     ! Line 3 has the weight 88
            a b 1~b c 2~c d 1~d e 1~e f 2~f g 1~g h 1~h a 500     !                     ! Line 8 has the weight 500
            from,to,weight~a,b,Daily~b,a,Weekly                   !                     ! 'Daily'~--recode "Daily=1"
            who,Ask [a],Ask [b]~a,Never,Daily~b,Daily,Never       ! --matrix            ! 'Never'~--recode "Never=1"
            ego,alter~1,2~2,3~3,4~4,5~5,6~6,7~7,8~8,1~9,999          !                     ! The speaker 999~--recode 999=
            ego,alter~1,2~2,3~3,4~4,5~5,6~6,7~7,8~8,1~9,-1           !                     ! The speaker -1
            ego,alter~1,2~2,3~3,4~4,5~5,6~6,7~7,8~8,1~9,1234         !                     ! The speaker 1234
            ego,alter~Al,Bo~Bo,Al~Cy,0                            !                     ! The speaker 0
            from,to~a,b                                           ! --recode a          ! FROM=TO
            from,to~a,b                                           ! --recode b=c --recode B=d ! each value once
            """)
    void aCodeOrAWordIsAskedAbout(String text, String arguments, String words) {
        new Tables(folder).assertRefused(text, arguments, words);
    }

    @Test
    void theRespondentsOwnColumnsStayAndAnIdleRuleIsNoted() throws IOException {
        EdgeList edges =
                new Tables(folder).read("id,age,friend1,friend2~1,55,2,55~2,40,1,", "--recode 55= --recode 77=");

        assertThat(edges.attributes().get("age")).containsEntry(0, 55L);
        assertThat(edges.notes()).contains("--recode found no '77' among the speakers or weights.");
    }

    @Test
    void amongAmountsOnlyAUsualCodeStandsOut() throws IOException {
        String hours = IntStream.range(1, 40)
                .mapToObj(tie -> tie + "," + (tie + 1) + "," + tie / 8.0)
                .collect(Collectors.joining("~"));

        new Tables(folder).assertRefused(hours + "~40,1,999", null, "Line 40 has the weight 999");
        assertThat(new Tables(folder).read(hours + "~40,1,640", null).weight(39))
                .isEqualTo(640);
    }
}
