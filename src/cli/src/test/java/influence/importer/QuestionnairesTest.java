package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables whose columns the user has to name, and results that look misread. A tilde stands for a line's end. All files are generated. */
class QuestionnairesTest {
    @TempDir
    Path folder;

    private EdgeList read(String text, String arguments) throws IOException {
        return new Tables(folder).read(text, arguments);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Pupil,1,2~Al,Bo,Cy~Bo,Al,                           ! --columns Pupil,2-3                 ! 3: Al>Bo Al>Cy Bo>Al
            3,2,1~a,b,c~b,c,a                                   ! --header --columns 1,2              ! 3: a>b b>c
            First,Last,asks~Al,Li,Bo Wu~Bo,Wu,Al Li             ! --columns first+LAST,asks           ! 2: Al Li>Bo Wu Bo Wu>Al Li
            a+b,c-d,w~x,y,2~y,x,3                               ! --columns a+b,c-d --weight-column w ! 2: x>y*2.0 y>x*3.0
            who,whom,score~a,b,2~b,a,3                          ! --columns who,whom                  ! 2: a>b b>a
            who,whom,weight~a,b,2~b,a,3                         ! --columns 2,1                       ! 2: b>a*2.0 a>b*3.0
            who,whom,direction~a,b,in~b,c,out                   ! --columns 1,2                       ! 3: a>b b>c
            "A long~title",x~~#,who,whom~1,a,b~2,b,a            ! --header-row 3 --columns who,whom   ! 2: a>b b>a
            from,to,kind,wave~a,b,x,1~b,c,y,1~c,a,z,1~a,c,x,2   ! --where kind=x --where kind=y --where wave=1 ! 3: a>b b>c
            a,b,x~b,c,y~c,a,y                                   ! --where 3=y                         ! 3: b>c c>a
            who,Q1,Q2,Q3~Al,,1,~Bo,1,,1~Cy,,2,                  ! --matrix                            ! 3: Al>Bo Bo>Al Bo>Cy Cy>Bo*2.0
            who,Ask [Cy],Ask [Al],Ask [Di]~Al,1,,1~Cy,,1,       ! --matrix                            ! 3: Al>Cy Al>Di Cy>Al
            age,who,Bo,Al~9,Al,x,~8,Bo,,x                       ! --matrix --columns who,3-4          ! 2: Al>Bo Bo>Al
            0,1,0~0,0,1~1,0,0                                   ! --matrix                            ! 3: 1>2 2>3 3>1
            source,target~x\u00B2,b~x2,b~b,10\u00B2~b,102       !                                     ! 5: x\u00B2>b x2>b b>10\u00B2 b>102
            from\uFF0Cto~a\uFF0Cb~b\uFF0Ca                       !                                     ! 2: a>b b>a
            from,to~\uFF21l,Bo~Bo,Al                            !                                     ! 2: Al>Bo Bo>Al
            from,to~Al,"Bo, Jr"~Bo,Al                           !                                     ! 3: Al>Bo, Jr Bo>Al
            from,to~Al,nan~Bo,Al~Bo,NA                          ! --people name~Al~nan~Bo             ! 3: Al>nan Bo>Al
            from,to~Al,"Li, Al"~Li,Al                            ! --people name;age~Al;1~Li;2~Li,_Al;3 ! 3: Al>Li, Al Li>Al
            from,to~"Al, Jr",Al~Al,"Al, Jr"~Bo,"Al, Cy"~Cy,"Al, Bo" !                                 ! 4: Al, Jr>Al Al>Al, Jr Bo>Al Bo>Cy Cy>Al Cy>Bo
            """)
    void whatTheUserSaysIsRead(String text, String arguments, String expected) throws IOException {
        assertThat(SurveyFilesTest.shown(read(text, arguments))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to~1,Al~2,Bo~3,Cy~4,Di                         !                     ! Nobody who is named is also a respondent
            me,you,x~Who?,Whom?,Why?~a,b,u~b,c,u~c,a,v~a,c,v    ! --header            ! may be a second header
            1,2,3,4,1,2,3~2,3,1,4,2,1,3~3,1,2,4,3,2,1           !                     ! Column 3 may be the weight, and so may column 4
            who,whom,How keen?~a,b,1~b,a,2                      !                     ! Column 3 'How keen?' may describe a person
            First,Last,friend1,friend2~A,X,B Y,C Z~B,Y,C Z,A X  !                     ! Column 3 'friend1' may hold people
            ,Al,Bo,Cy~Al,,1,~Bo,1?,,1~Cy,1,,                    !                     ! Line 3 has '1?' in column 2, 'Al'
            ,Al,Bo,Cyy~Al,,1,~Bo,1,,1~Cy,1,,                    !                     ! the column 'Cyy' has no row, and the row 'Cy' has no column
            who,Q1,Q2,Q3~Al,,1,~Bo,1,,1                         ! --matrix            ! not one for each of its 2 rows
            who,a,a~x,y,z                                       ! --columns who,a     ! several columns are called 'a'
            who,whom~x,y                                        ! --columns who,wom   ! no column is called 'wom'
            who,whom~x,y                                        ! --columns 1,3       ! at least one other
            from,to,kind~a,b,x~b,a,y                            ! --where kind=z      ! that column holds x, y
            graph [ node [ id 1 ] ]                             ! --within kind       ! this is no table
            """)
    void aDoubtStopsTheRun(String text, String arguments, String words) {
        assertThatThrownBy(() -> read(text, arguments))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining(words)
                .message()
                .doesNotContainPattern("--columns \\d");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to~1,Al~2,Bo~3,Cy~4,Di                         ! --columns 1,2       ! Nobody who is named is also a respondent
            Pupil,1,2~a,b,c~b,c,a~c,a,b~d,a,b                   ! --columns 1-3 --no-header ! Line 1, [Pupil, 1, 2], may be a header
            a,b,c,d,e~x,y,1,2,3~y,x,2,3,4                       ! --columns a,b       ! Not used: column 3 'c', column 4 'd', column 5 'e'
            from,to,note~a,b,old~b,c,new~c,a,old                !                     ! Not used: column 3 'note' (new, old)
            who,Q1,Q2~Al,,1~Bo,1,                                 ! --matrix            ! column 2 is Al
            who,Al,Boo~Al,,1~Bo,1,                              ! --matrix            ! the column 'Boo' has no row
            from,to~a,b~b,a                                     ! --people id;fee~a;1,200 ! is no property: 'fee' has '1,200' on line 2
            from,to~a,b~b,c                                     ! --people id,fee~a,1~b,tbd~c,3 ! can give no price or opinion: 'fee' has 'tbd' on line 3
            from,to~a,b~b,c                                     ! --people id,fee~a,1~b,#NAME? ! error counts as unknown: 'fee' has '#NAME?' on line 3
            from,to~a,b~b,a                                     ! --people id,team~a,red~b,Red ! 'Red' is 'red' in 'team'
            """)
    void whatMayBeUnwantedIsNoted(String text, String arguments, String words) throws IOException {
        assertThat(read(text, arguments).notes()).anyMatch(note -> note.contains(words));
    }

    @Test
    void theColumnsAreShownBesideTheLikeliestRespondents() {
        assertThatThrownBy(() -> read("no,pupil,1,2~7,Al,Bo,Cy~8,Bo,Al,Di~9,Cy,Al,Bo~6,Ed,Al,Bo", null))
                .message()
                .containsPattern("column +line 1 +also in column 2 +values below")
                .containsPattern("1 +no +0 of 4 +7 \\| 8 \\| 9\n")
                .containsPattern("4 +2 +2 of 3 +Cy \\| Di \\| Bo")
                .contains("--columns", "--matrix", "--header-row", "--where")
                .doesNotContain("adjacency", "table of nodes");
    }
}
