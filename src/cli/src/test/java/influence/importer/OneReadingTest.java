package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table is read unaided only if it has one reading. Otherwise the refusal names the column in doubt. */
class OneReadingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            source,target,time,comment~1,2,10:00,hi~2,1,11:00,hi~1,3,12:00,ok~3,1,12:30,ok ! 3: 1>2 2>1 1>3 3>1
            1 2 3 1500000000~2 1 1 1500000060                            ! 2: 1>2*3.0 2>1
            1 2 3 2004~2 1 1 2005~1 3 1 2006~3 1 1 2006                  ! 3: 1>2*3.0 2>1 1>3 3>1
            a,b,met at a fair~b,a,old friends                            ! 2: a>b b>a
            a,hub,2~b,hub,3                                              ! 3: a>hub*2.0 b>hub*3.0
            u,v,w~1,2,3~2,3,1~3,1,2~1,3,1                                ! 3: 1>2*3.0 2>3 3>1*2.0 1>3
            t,i,j~20,1,2~40,2,1~40,1,3                                   ! 3: 1>2 2>1 1>3
            edge,a,b~1,2,3~2,3,1~3,2,1                                   ! 3: 2>3 3>1 2>1
            source_id,source_name,target_id,target_name~1,Al,2,Bo~2,Bo,1,Al ! 2: 1>2 2>1
            source,target,source_boss~Al,Bo,Cy~Cy,Al,Bo                  ! 3: Al>Bo Cy>Al
            """)
    void anEdgeListWithATimeOrARemarkNeedsNoOption(String text, String expected) throws IOException {
        assertThat(new Tables(folder).shown(text, null)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            respondent,i,j,weight~2,1,2,1~1,1,3,1~3,2,3,1~2,3,1,1        ! Column 3 'j' may be the weight, or hold people
            respondent,i,j~2,1,2~1,1,3~3,2,3~2,3,1                       ! Column 3 'j' may be the weight, or hold people
            who,peer,second~Al,Bo,Cy~Bo,Cy,Al~Cy,Al,Bo                  ! Column 3 'second' holds the same people
            from,to,cc~Al,Bo,Cy~Bo,Cy,Al                                 ! Column 3 'cc' holds the same people
            respondent,source,target~1,2,3~2,3,1~3,1,2                   ! Column 2 'source' holds the same people
            from,to,calls,minutes~a,b,2,30~b,a,1,5                       ! Column 3 'calls' may be the weight, and so may column 4 'minutes'
            from,to,rating,score~a,b,2,30~b,a,1,5                        ! Column 3 'rating' may be the weight, and so may column 4 'score'
            from,to,date,calls~a,b,2024-01-01,3~b,a,2024-01-02,5         ! Column 4 'calls' may describe a person, or be the weight
            team,friend1,friend2~x,Al,Bo~y,Bo,Al~x,Cy,Al                 ! Column 2 'friend1' may begin nominations
            name,age,enemy1,enemy2~Al,9,Bo,Cy~Bo,9,Cy,Al~Cy,8,Al,Bo      ! Column 3 'enemy1' may name people
            name,friend1,friend2,mentor~Al,Bo,Cy,Bo~Bo,Cy,Al,Cy~Cy,Al,Bo,Al ! Column 4 'mentor' may name people
            id,pupil,friend1,friend2~1,3,1,2~2,1,2,3~3,2,3,1             ! Column 1 'id' may hold the respondents, and so may column 2 'pupil'
            """)
    void aColumnThatCouldChangeTheReadingIsNamed(String text, String words) {
        new Tables(folder).assertRefused(text, null, words + "~also in column~--columns");
    }

    @Test
    void aWideTableIsShownInAFewLines() {
        String header = IntStream.rangeClosed(1, 190)
                .mapToObj(column -> "item" + (char) ('a' + column % 26) + "x".repeat(column / 26))
                .collect(Collectors.joining(","));
        String text = Stream.of("Al,Bo", "Bo,Cy", "Cy,Al")
                .map(pair -> "7,".repeat(100) + pair + ",Al" + ",8".repeat(87))
                .collect(Collectors.joining("~", header + "~", ""));

        assertThatThrownBy(() -> new Tables(folder).read(text, null))
                .message()
                .containsPattern("\n +101 +item\\w+ +Al \\| Bo \\| Cy\n +102 +item\\w+ +3 of 3")
                .containsPattern("\n +\\d+-100 +\\.\\.\\.\n")
                .satisfies(message -> assertThat(message.lines()).hasSizeLessThan(35));
    }
}
