The ${dependencyMap?size} libraries in lib and lib/server, with the licences and the addresses that their own poms give.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
  licence: ${entry.getValue()?join("; ")}
  source:  ${(library.scm.url)!(library.url)!"the jar with the classifier 'sources' under the same coordinates"}
</#list>
