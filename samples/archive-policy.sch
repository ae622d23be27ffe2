<?xml version="1.0" encoding="UTF-8"?>
<!-- What a made-up archive asks of a segmentation, beyond being valid EMDB-SFF. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2" schemaVersion="1" defaultPhase="release">
  <title>Archive policy for EMDB-SFF</title>

  <phase id="deposit">
    <active pattern="names"/>
    <active pattern="provenance"/>
  </phase>
  <phase id="release">
    <active pattern="names"/>
    <active pattern="provenance"/>
    <active pattern="ontology"/>
    <active pattern="display"/>
  </phase>

  <let name="ontologies" value="('go', 'uberon', 'cl', 'fma', 'ncbitaxon', 'chebi')"/>

  <pattern id="names">
    <title>Everything has a name that means something</title>
    <rule id="segmentation-name" context="/segmentation">
      <assert id="ARC001" test="string-length(normalize-space(name)) ge 10">The segmentation needs a name of at least ten characters.</assert>
    </rule>
    <rule id="segment-name" context="segment">
      <let name="name" value="normalize-space(biological_annotation/name)"/>
      <assert id="ARC002" test="$name">Segment <value-of select="@id"/> has no name.</assert>
      <report id="ARC003" role="warning" subject="biological_annotation/name" test="matches($name, '^(segment|region|label|untitled)[ _-]?\d*$', 'i')">
        "<value-of select="$name"/>" is a program's placeholder. Say what the segment is.
      </report>
      <report id="ARC004" role="warning" subject="biological_annotation/name" test="$name and ../segment[normalize-space(biological_annotation/name) = $name][1] &lt;&lt; .">
        An earlier segment is also named "<value-of select="$name"/>".
      </report>
    </rule>
  </pattern>

  <pattern id="provenance">
    <title>It is known how the segmentation was made</title>
    <rule id="software-listed" context="/segmentation">
      <assert id="ARC010" test="software_list/software">Name the software that made the segmentation.</assert>
    </rule>
    <rule id="software-version" context="software">
      <assert id="ARC011" role="warning" test="normalize-space(version)">Give the version of <value-of select="name"/>.</assert>
    </rule>
  </pattern>

  <pattern id="ontology">
    <title>Each segment is tied to a term of an ontology</title>
    <rule id="segment-term" context="segment">
      <assert id="ARC020" diagnostics="accepted" test="biological_annotation/external_references/ref[lower-case(@resource) = $ontologies]">
        Segment <value-of select="@id"/> has no ontology reference.
      </assert>
    </rule>
    <rule id="go-term" context="ref[lower-case(@resource) = 'go']">
      <extends rule="term"/>
      <assert id="ARC022" subject="@accession" test="not(normalize-space(@accession)) or matches(@accession, '^GO[_:]\d{7}$')">
        A Gene Ontology accession has seven digits, as in GO_0005739.
      </assert>
    </rule>
    <rule id="other-term" context="ref[lower-case(@resource) = $ontologies]">
      <extends rule="term"/>
    </rule>
    <rule id="term" abstract="true">
      <assert id="ARC021" test="normalize-space(@accession)">The reference to <value-of select="@resource"/> has no accession.</assert>
    </rule>
  </pattern>

  <pattern id="display">
    <title>Each segment can be seen in a viewer</title>
    <rule id="segment-colour" context="segment/colour">
      <report id="ARC030" role="info" subject="alpha" test="number(alpha) lt 0.1">Segment <value-of select="../@id"/> is almost transparent.</report>
    </rule>
  </pattern>

  <diagnostics>
    <diagnostic id="accepted">Add a ref to its external_references, with one of these resources: <value-of select="string-join($ontologies, ', ')"/>.</diagnostic>
  </diagnostics>
</schema>
