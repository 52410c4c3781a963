<!-- A header's description comes first, since it states what holds for all of its functions. -->
<doxygenlayout version="1.0">
  <navindex>
    <tab type="mainpage" visible="yes" title=""/>
    <tab type="pages" visible="yes" title="" intro=""/>
    <tab type="filelist" visible="yes" title="C reference" intro="zetamag.h includes all of these headers."/>
    <tab type="globals" visible="yes" title="All names" intro=""/>
  </navindex>
  <file>
    <detaileddescription title="Overview"/>
    <memberdecl>
      <functions title=""/>
      <typedefs title=""/>
      <defines title="Constants"/>
    </memberdecl>
    <memberdef>
      <functions title=""/>
      <typedefs title=""/>
      <defines title=""/>
    </memberdef>
  </file>
</doxygenlayout>
