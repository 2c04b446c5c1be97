package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that can be read, but not as the network that their author means. */
class WrongNetworkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to,kind~a,b,ask~b,c,help~c,a,feud               ! --where kind=ask --where kind=help ! 3: a>b b>c
            from,to,kind~a,b,ask~b,c,help                        ! --where kind=*      ! 3: a>b b>c
            a,r,b~(:P {name: Al}),[:T {weight: 2}],(:P {name: Bo})~(:P {name: Bo}),[:U],(:P {name: Al}) ! --where r=T ! 2: Al>Bo*2.0
            from,to,weight,sign~a,b,2,+1~b,c,3,-1~c,a,2,1        ! --where sign=1      ! 3: a>b*2.0 c>a*2.0
            from,to,sign~a,b,1~b,a,-1                            !                     ! 2: a>b b>a*-1.0
            from,to,advice,conflict~a,b,1,0~b,a,0,1              ! --weight-column advice ! 2: a>b b>a*0.0
            from,to,rating~a,b,4~b,a,-3                          ! --columns 1,2 --weight-column 0 ! 2: a>b b>a
            from,to,wave~a,b,1~b,a,1~a,b,2~b,a,2                 !                     ! 2: a>b b>a a>b b>a
            from,to,unit~a,b,x~a,c,x~b,a,y~b,c,y                 !                     ! 3: a>b a>c b>a b>c
            from,to,cc~a,b,c~a,c,b~b,a,c                         ! --columns 1-3       ! 3: a>b a>c a>c a>b b>a b>c
            me,p1,p2~a,b,~a,c,~a,b,c~b,a,~b,c,                   ! --columns me,p1,p2  ! 3: a>b a>c a>b a>c b>a b>c
            name,wave,friend1,friend2~a,1,b,~b,1,a,~a,2,b,~b,2,, ! --where wave=*      ! 2: a>b b>a a>b
            ,a,b,c~a,,1,1~b,,,1~c,,,                             ! --orientation undirected ! 3: a-b a-c b-c
            ,a,b,c~a,,1,1~b,,,1~c,,,                             ! --orientation natural ! 3: a>b a>c b>c
            ,a,b,c,Sum~a,,1,1,2~b,1,,1,2~c,1,,,1                 ! --matrix --columns 1-4 ! 3: a>b a>c b>a b>c c>a
            You,Asks,~name,Al,Bo~Al,,Bo~Bo,Al,                   ! --header-row 2 --columns 1-3 ! 2: Al>Bo Bo>Al
            *Vertices 3~*Arcs :1 "likes"~1 2~*Edges :2 "hates"~2 3~1: 3 1 ! --where relation=likes ! 3: 1>2 3>1 1>3
            graph [ directed 1 edge [ source 1 target 2 type "advice" ] edge [ source 2 target 3 type "feud" ] ] ! --where type=advice ! 2: 1>2
            """)
    void theOptionsSettleIt(String text, String arguments, String expected) throws IOException {
        assertThat(new Tables(folder).shown(text, arguments)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            from,to,relation~a,b,advice~b,c,advice~a,z,gossip    !                     ! Column 3 'relation' has several kinds of tie~advice, gossip~--where relation=VALUE
            me,you,relation~a,b,1~b,c,2                          ! --columns me,you    ! Column 3 'relation' has several kinds of tie
            :START_ID,:END_ID,:TYPE~1,2,KNOWS~2,3,OWES           !                     ! several kinds of tie~--where 3=VALUE
            from,to,label~a,b,KNOWS~b,c,OWES                     !                     ! several kinds of tie~KNOWS, OWES
            a,r,b~(:P {name: Al}),[:T {weight: 2}],(:P {name: Bo})~(:P {name: Bo}),[:U],(:P {name: Al}) ! ! several kinds of tie~T, U~--where r=VALUE
            from,to,how~a,b,like~b,c,dislike                     ! --columns 1,2       ! Column 3 'how' has several kinds of tie
            from,to,Art~a,b,Rat~a,c,Streit~b,c,Rat~c,a,Rat       !                     ! Column 3 'Art' has the same people under several values~--where~--within
            from,to,Art~a,b,Rat~a,b,Streit~b,c,Rat               ! --columns 1,2       ! Column 3 'Art' has the same people under several values
            from,to,weight,s~a,b,2,1~b,c,3,-1                    !                     ! Column 4 's' has negative numbers
            from,to,s~a,b,+~b,c,-~c,a,+                          !                     ! Column 3 's' has several kinds of tie~+, -
            from,to,how~a,b,~b,c,conflict~c,a,                   !                     ! Column 3 'how' has several kinds of tie~(none), conflict
            from,to,conflict~a,b,0~b,c,1~c,a,0                   !                     ! Column 3 'conflict' has several kinds of tie
            egoID,alter1,alter2~1,1,2~1,2,3~2,1,3~2,1,2~2,2,3    !                     ! name those with --columns, and say --within egoID
            1,2,4~2,3,-3~3,1,2                                   ! --columns 1,2       ! Column 3 has negative numbers~--weight-column 3
            *Vertices 3~*Arcs :1 "likes"~1 2~*Edges :2 "hates"~2 3~1: 3 1 !      ! hates, likes~--where relation=VALUE
            *Vertices 3~*Arcs :1 "likes"~1 2~*Edges :2 "hates"~2 3~1: 3 1 ! --where relation=like ! keeps no edge~hates, likes
            graph [ directed 1 edge [ source 1 target 2 type "advice" ] edge [ source 2 target 3 type "feud" ] ] !       ! advice, feud~--where type=VALUE
            name,friend1,friend2~Al,Bo,Cy~Bo,Al,~Al,Cy,          !                     ! 'Al' answers on lines 2 and 4
            name,friend1,friend2~Al,Bo,Cy~Bo,Al,~Al,Bo,Cy        ! --columns 1-3       ! 'Al' answers on lines 2 and 4
            name,peers~Al,Bo;Cy~Bo,Al~Cy,Al;Bo~Bo,Cy             !                     ! 'Bo' answers on lines 3 and 5
            who,Al,Bo~Al,,1~Bo,1,~Al,,2                          ! --matrix            ! 'Al' answers on lines 2 and 4
            ,a,b,c~a,,,~b,1,,~c,1,1,                             !                     ! Only one half~--orientation undirected
            ,a,b,c,Summe~a,,1,1,2~b,1,,1,2~c,1,,,1               ! --matrix            ! Column 5 'Summe' is a total
            ,a,b,c,n~a,,3,2,2~b,1,,4,2~c,1,,,1                   ! --matrix            ! Column 5 'n' is a total
            ,a,b,c,Mean~a,,1,1,.7~b,1,,1,.7~c,1,,,.3             ! --matrix            ! Column 5 'Mean' is a total
            ,a,b,c~a,,1,1~b,1,,1~c,1,,~named,2,1,2               ! --matrix            ! Line 5 is a total
            You,Asks,~name,Al,Bo~Al,,Bo~Bo,Al,                   ! --header --columns 1-3 ! Lines 1 and 2 are both headers~--header-row 2
            About you,,Choices~name,class,friend1,friend2~Al,x,Bo,~Bo,y,Al, ! --header ! Lines 1 and 2 are both headers~--header-row 2
            from,to~a,b~b,a                                      ! --people Who,Job~name,team,fee~a,x,1~b,y,2 ! people: Lines 1 and 2 are both headers~Remove line 1
            Q1,Q2,Q3~Name?,First?,Second?~a,b,c~b,c,a~c,a,b~d,a,b ! --columns Q1,Q2,Q3 ! may be a second header~--header-row 2
            """)
    void itStopsTheRun(String text, String arguments, String words) {
        new Tables(folder).assertRefused(text, arguments, words);
    }
}
