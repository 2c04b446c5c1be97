package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;

import influence.projection.source.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ids that start again in each class, village or interview. */
class WithinTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            class,pupil,friend1,friend2~5a,1,2,~5a,2,1,~5b,1,2,~5b,2,, ! --within class ! 4: 5a/1>5a/2 5a/2>5a/1 5b/1>5b/2
            class,pupil,friend1,friend2~5a,1,2,~5A,2,1,           ! --within class      ! 2: 5a/1>5a/2 5a/2>5a/1
            village,from,to~1,1,2~1,2,1~2,1,2                     ! --within village    ! 4: 1/1>1/2 1/2>1/1 2/1>2/2
            school,class,pupil,friend1,friend2~1,1,1,2,~1,2,1,2,~2,1,2,1, ! --within school+class --people pupil,class,school~3,1,2~1,2,1 ! 7: 1/1/1>1/1/2 1/2/1>1/2/2 2/1/2>2/1/1
            egoID,source,target~1,1,2~2,2,1                       ! --within egoID      ! 4: 1/1>1/2 2/2>2/1
            class,name,peers~x,1,2;3~x,2,1~y,1,3;2                ! --within class      ! 6: x/1>x/2 x/1>x/3 x/2>x/1 y/1>y/3 y/1>y/2
            class,no,1,2,3~x,1,,1,~x,2,1,,~y,1,,,1~y,3,1,,        ! --within class --matrix ! 4: x/1>x/2 x/2>x/1 y/1>y/3 y/3>y/1
            school,pupil,pal~1,1,2~1,2,1~2,1,2~2,2,               ! --columns school+pupil,school+pal ! 4: 1 1>1 2 1 2>1 1 2 1>2 2
            village,from,to~1,1,2~1,2,1~2,3,4~2,4,1               !                     ! 4: 1>2 2>1 3>4 4>1
            """)
    void eachValueHasItsOwnPeople(String text, String arguments, String expected) throws IOException {
        assertThat(new Tables(folder).shown(text, arguments)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            class,pupil,friend1,friend2~5a,1,2,~5a,2,1,~5b,1,2,~5b,2,, !                ! Column 1 'class' tells apart~'1' answers on lines 2 and 4~--within class
            class,pupil,friend1,friend2~5a,1,2,~5a,2,1,~5b,1,2,~5b,2,, ! --columns 2-4  ! --within class
            village,from,to~1,1,2~1,2,1~2,1,2~2,2,3               !                     ! Column 1 'village'~--within village
            EgoID,a,b~1,1,2~1,2,3~2,1,2~2,1,3                     ! --columns a,b       ! Column 1 'EgoID'~--within EgoID
            school,class,pupil,friend1,friend2~1,1,1,2,~1,2,1,2,~2,1,2,1,~2,1,1,2, ! --within class ! --within school+class
            dorf,a,b~1,1,2~1,2,3~2,1,2~2,1,3                      ! --columns a,b       ! Column 1 'dorf'~--within dorf
            school,pupil,pal~1,1,2~1,2,3~1,3,4~1,4,1~2,1,2        ! --columns school+pupil,pal ! give that to --within
            class,from,to~x,1,2~,2,1                              ! --within class      ! Line 3 has no value in column 1
            class,from,to~x,1,2~x,2,1~Total,3,3                   ! --within class      ! Line 4~looks like a total
            Where,Who,Whom~class,from,to~x,1,2                    ! --within class      ! 'class' stands in line 2~--header-row 2
            class,from,to~x,1,2                                   ! --within form       ! no column is called 'form'
            class,pupil,friend1,friend2~5a,1,2,~5a,2,1,~5b,1,2,~5b,2,, ! --within class --people pupil,age~1,9~2,8 ! needs one column that is called 'class'
            """)
    void idsThatRepeatAreAskedAbout(String text, String arguments, String words) {
        new Tables(folder).assertRefused(text, arguments, words);
    }

    @Test
    void aRepeatedWordForMissingInTheTableOfPeopleIsNobody() throws IOException {
        EdgeList edges = new Tables(folder)
                .read(
                        "class,from,to~5a,1,2~5a,2,1",
                        "--within class --people pupil,class,age~1,5a,9~2,5a,8~NA,5a,7~NA,5a,6");

        assertThat(edges.ids()).containsExactly("5a/1", "5a/2");
    }

    @Test
    void theColumnIsAPropertyAndMatchesTheTableOfPeople() throws IOException {
        EdgeList edges = new Tables(folder)
                .read(
                        "class,pupil,friend1,friend2~5a,1,2,~5a,2,1,~5b,1,2,~5b,2,,",
                        "--within class --people pupil,Class,age~2,5B,7~1,5a,9~1,5b,8~3,5b,6");

        assertThat(edges.ids()).containsExactly("5a/1", "5a/2", "5b/1", "5b/2", "5b/3");
        assertThat(edges.attributes())
                .containsOnlyKeys("class", "age")
                .containsEntry("class", Map.of(0, "5a", 1, "5a", 2, "5b", 3, "5b", 4, "5b"))
                .containsEntry("age", Map.of(0, 9L, 2, 8L, 3, 7L, 4, 6L));
    }
}
