namespace Assay.Tests.Scenes;

/// <summary>For each rule, a scene in which <c>{wrong|right}</c> is the only difference between firing it and a near miss.</summary>
internal static class RuleFixtures
{
    private const string Points = "<Coordinate point='0 0 0, 1 0 0, 0 1 0, 1 1 0'/>";
    private const string Clock = "<TimeSensor DEF='T'/><Transform DEF='X'/><Viewpoint DEF='V'/>";
    private const string Heard = "<EXPORT localDEF='T'/>";
    private const string Code = "<![CDATA[ecmascript: function go]]>";
    private const string Proto = "<ProtoDeclare name='P'><ProtoInterface><field name='size' type='SFVec3f' accessType='initializeOnly' value='1 1 1'/><field name='go' type='SFBool' accessType='inputOnly'/>"
        + "<field name='part' type='SFNode' accessType='inputOutput'/></ProtoInterface><ProtoBody><Group/></ProtoBody></ProtoDeclare>";

    public static (string Rule, string Scene)[] InScene =>
    [
        ("X3D001", "<WorldInfo info='{a|\"a\"}'/>"),
        ("X3D001", Script("<field name='f' type='MFString' accessType='initializeOnly' value='{a|\"a\"}'/>")),
        ("X3D002", Look("<PixelTexture image='{2|1} 1 1 0'/>")),
        ("X3D003", Script("<field name='f' type='SFVec3f' accessType='initializeOnly' value='{junk|1 2 3}'/>")),
        ("X3D003", Script("<field name='f' type='MFColor' accessType='inputOutput' value='0 0 {2|1}'/>")),
        ("X3D003", Proto + "<ProtoInstance name='P'><fieldValue name='size' value='1 2{| 3}'/></ProtoInstance>"),
        ("X3D004", Shape("<Box size='1 {0|0.1} 1'/>")),
        ("X3D004", "<Background skyAngle='{4|3.142}' skyColor='0 0 0 1 1 1'/>"),
        ("X3D005", "<Transform rotation='0 {0|1} 0 1'/>"),
        ("X3D005", Keyed("OrientationInterpolator", "0 1", "0 1 0 0, 0 {0|1} 0 3")),
        ("X3D006", "<Transform rotation='0 0 {0|1} 0'/>"),
        ("X3D006", "<DirectionalLight direction='0 0 {0|1}'/>"),
        ("X3D007", Keyed("ScalarInterpolator", "0 1 {0.5|1}", "1 2 3")),
        ("X3D008", Shape($"<IndexedFaceSet coordIndex='0 1 2' normalPerVertex='false'>{Points}<Normal vector='0 0 {{2|0.99}}'/></IndexedFaceSet>")),
        ("X3D009", "<Viewpoint description='{\"Door\"|\"A\" or \"B\"}'/>"),
        ("X3D010", "<NavigationInfo type='\"TURNTABLE\"{| \"ANY\"}'/>"),
        ("X3D010", Look("<MultiTexture mode='\"{Add|ADD, REPLACE}\"'/>")),
        ("X3D011", Keyed("PositionInterpolator", "0 1", "0 0 0{|, 1 1 1}")),
        ("X3D011", Keyed("CoordinateInterpolator", "0 1", "0 0 0, 1 1 1, 2 2 2{|, 3 3 3}")),
        ("X3D011", Keyed("BooleanSequencer", "0 1", "true false{ true|}")),
        ("X3D012", "<Background groundAngle='1' groundColor='0 0 0{|, 1 1 1}'/>"),
        ("X3D012", Look("<PixelTexture3D image='1 1 1 2 0{| 255}'/>")),
        ("X3D012", Figure("<HAnimJoint name='vl5' skinCoordIndex='0 1' skinCoordWeight='1{| 1}'/>")),
        ("X3D013", Shape("<Disk2D innerRadius='{2|1}'/>")),
        ("X3D013", "<OrthoViewpoint fieldOfView='-1 -1 {-1|1} 1'/>"),
        ("X3D014", "<LOD range='5'><Group/><Group/>{<Group/>|}</LOD>"),
        ("X3D101", "<Group DEF='A'/><Group DEF='{A|a}'/>"),
        ("X3D102", "<Group DEF='A'/><Group USE='{B|A}'/>"),
        ("X3D103", Clock + "<ROUTE fromNode='T' fromField='isActive' toNode='{W|V}' toField='set_bind'/>"),
        ("X3D104", "<Group DEF='A'/><EXPORT localDEF='{B|A}'/>"),
        ("X3D105", "<Group DEF='a{.|_}b'/>"),
        ("X3D106", Script("<field name='{3|_3}d' type='SFBool' accessType='outputOnly'/>")),
        ("X3D107", "<Group DEF='{head|Head}'/>"),
        ("X3D108", "{<Group USE='A'/>|}<Group DEF='A'/><Group USE='A'/>"),
        ("X3D108", "<TimeSensor DEF='T'/>{|<Viewpoint DEF='V'/>}<ROUTE fromNode='T' fromField='isActive' toNode='V' toField='set_bind'/>{<Viewpoint DEF='V'/>|}"),
        ("X3D109", "<Group DEF='A'/><{Transform|Group} USE='A'/>"),
        ("X3D109", Proto + "<ProtoDeclare name='Q'><ProtoBody><Group/></ProtoBody></ProtoDeclare><ProtoInstance name='P' DEF='A'/><ProtoInstance name='{Q|P}' USE='A'/>"),
        ("X3D110", "<Transform DEF='A'/><Transform USE='A' class='x' scale='{2|1.0} 1 1'/>"),
        ("X3D110", "<Group DEF='A'/><Group USE='A'>{<Group/>|}</Group>"),
        ("X3D110", "<Group DEF='A'/><Group USE='A'{ DEF='B'|}/>"),
        ("X3D111", $"<Group DEF='A'><Group>{{<Group USE='A'/>|{Script("<field name='f' type='SFNode' accessType='initializeOnly'><Group USE='A'/></field>")}}}</Group></Group>"),
        ("X3D112", "<{Group|Inline} DEF='A'/><IMPORT inlineDEF='A' importedDEF='B'/>"),
        ("X3D113", "<StaticGroup><Group DEF='A'/>{|<Group USE='A'/>}</StaticGroup>{<Group USE='A'/>|}"),
        ("X3D201", Shape($"<IndexedFaceSet coordIndex='0 1 {{4|3}}'>{Points}</IndexedFaceSet>")),
        ("X3D201", Shape($"<IndexedFaceSet coordIndex='0 1 2'><FogCoordinate depth='0 0{{| 0}}'/>{Points}</IndexedFaceSet>")),
        ("X3D202", Shape($"<IndexedFaceSet coordIndex='0 1 2 -1 1 2 3' colorPerVertex='false'>{Points}<Color color='1 0 0{{|, 0 1 0}}'/></IndexedFaceSet>")),
        ("X3D202", Shape($"<TriangleStripSet stripCount='{{5|4}}'>{Points}</TriangleStripSet>")),
        ("X3D202", Shape($"<LineSet vertexCount='2 {{3|2}}'>{Points}</LineSet>")),
        ("X3D202", Shape($"<PointSet>{Points}<Color color='1 0 0 1 0 0 1 0 0{{| 1 0 0}}'/></PointSet>")),
        ("X3D202", Shape("<ElevationGrid xDimension='3' zDimension='2' height='0 0 0 0 0 0' colorPerVertex='false'><Color color='1 0 0{| 0 1 0}'/></ElevationGrid>")),
        ("X3D203", Shape($"<IndexedFaceSet coordIndex='0 1 2 -1 1 2 3 -1' texCoordIndex='0 0 0 {{0 -1|-1 0}} 0 0'>{Points}<TextureCoordinate point='0 0'/></IndexedFaceSet>")),
        ("X3D203", Shape($"<IndexedLineSet coordIndex='0 1 -1 2 3' colorPerVertex='false' colorIndex='0 {{-1 |}}0'>{Points}<Color color='0 0 0'/></IndexedLineSet>")),
        ("X3D204", Shape($"<IndexedTriangleFanSet index='0 1 {{|2 }}-1 1 2 3'>{Points}</IndexedTriangleFanSet>")),
        ("X3D205", Shape($"<IndexedTriangleSet index='0 1 2{{ 3|}}'>{Points}</IndexedTriangleSet>")),
        ("X3D206", Shape($"<IndexedFaceSet{{| coordIndex='0 1 2'}}>{Points}</IndexedFaceSet>")),
        ("X3D207", Shape("<ElevationGrid xDimension='2' zDimension='2' height='0 0 0{| 0}'/>")),
        ("X3D208", Shape("<Extrusion spine='0 0 0, 0 1 0, 0 2 0' scale='1 1{, 2 2|}'/>")),
        ("X3D209", Shape($"<NurbsPatchSurface uOrder='2' vOrder='2' uDimension='2' vDimension='{{3|2}}'>{Controls}</NurbsPatchSurface>")),
        ("X3D209", Shape($"<NurbsCurve order='{{5|4}}'>{Controls}</NurbsCurve>")),
        ("X3D210", Shape($"<NurbsCurve knot='0 0 0 1 2 2{{| 2}}'>{Controls}</NurbsCurve>")),
        ("X3D211", Shape("<ElevationGrid xDimension='2' zDimension='2' height='0 0 0 0{ 0|}'/>")),
        ("X3D301", Shape($"<NurbsCurve>{{{Points}|{Controls}}}</NurbsCurve>")),
        ("X3D301", "<Shape><Box containerField='{appearance|geometry}'/></Shape>"),
        ("X3D301", "<ProtoDeclare name='P'><ProtoBody><{Material|Box}/></ProtoBody></ProtoDeclare><Shape><ProtoInstance name='P' containerField='geometry'/></Shape>"),
        ("X3D302", Look("<Material/><Material{| containerField='backMaterial'}/>")),
        ("X3D303", "<Group><MetadataSet name='m'{| containerField='metadata'}/></Group>"),
        ("X3D304", "<CADAssembly><Group><{CADLayer|CADAssembly}/></Group></CADAssembly>"),
        ("X3D305", "<{Switch|Group}><Group><Viewpoint/></Group></{Switch|Group}>"),
        ("X3D306", "<Shape><Appearance/>{|<Box/>}</Shape>"),
        ("X3D401", Proto + "<ProtoInstance name='{Q|P}'/>"),
        ("X3D401", "{<ProtoInstance name='P'/>|}" + Proto),
        ("X3D401", Proto + "<ProtoDeclare name='Q'><ProtoBody><ProtoInstance name='{Q|P}'/></ProtoBody></ProtoDeclare>"),
        ("X3D402", Proto + "<ProtoDeclare name='{P|Q}'><ProtoBody><Group/></ProtoBody></ProtoDeclare>"),
        ("X3D402", Script("<field name='a' type='MFBool' accessType='{inputOutput|initializeOnly}'/><field name='a_changed' type='MFBool' accessType='outputOnly'/>")),
        ("X3D403", Script("<field name='f' type='{Boolean|SFBool}' accessType='outputOnly'/>")),
        ("X3D404", "<ProtoDeclare name='P'><ProtoBody>{|<Group/>}</ProtoBody></ProtoDeclare>"),
        ("X3D405", Proto + "<ProtoInstance name='P'><fieldValue name='{scale|size}' value='1 1 1'/></ProtoInstance>"),
        ("X3D406", Proto + "<ProtoInstance name='P'>{<fieldValue name='go' value='true'/>|}</ProtoInstance>"),
        ("X3D406", Proto + "<ProtoInstance name='P'><fieldValue name='part'><Group/>{<Group/>|}</fieldValue></ProtoInstance>"),
        ("X3D406", "<ExternProtoDeclare name='P' url='\"urn:p\"'><field name='f' type='SFBool' accessType='inputOutput'{ value='true'|}/></ExternProtoDeclare>"),
        ("X3D407", Script("<field name='f' type='{SFFloat|MFFloat}' accessType='initializeOnly'/>")),
        ("X3D408", "<Group>{<IS><connect nodeField='visible' protoField='f'/></IS>|}</Group>"),
        ("X3D409", Wired("SFVec3f", "initializeOnly", "{radius|size}", "f")),
        ("X3D409", Wired("SFVec3f", "initializeOnly", "size", "{g|f}")),
        ("X3D410", Wired("{SFColor|SFVec3f}", "initializeOnly", "size", "f")),
        ("X3D410", Wired("SFVec3f", "{inputOutput|initializeOnly}", "size", "f")),
        ("X3D501", Clock + Route("isActive", "V", "{set_bound|set_bind}")),
        ("X3D501", Clock + Route("{fraktion|fraction}", "V", "set_fieldOfView")),
        ("X3D501", Proto + "<TimeSensor DEF='T'/><ProtoInstance DEF='I' name='P'/>" + Route("isActive", "I", "{stop|go}")),
        ("X3D502", Clock + Route("{set_loop|loop_changed}", "V", "set_bind")),
        ("X3D502", Clock + Route("isActive", "V", "{isBound|jump}")),
        ("X3D502", $"<TimeSensor DEF='T'/><Script DEF='S'><field name='go' type='SFBool' accessType='{{outputOnly|inputOnly}}'/>{Code}</Script>" + Route("isActive", "S", "go")),
        ("X3D503", Clock + Route("{time|fraction_changed}", "V", "fieldOfView")),
        ("X3D504", Clock + Route("isActive", "V", "jump") + Route("isActive", "V", "{set_jump|set_bind}")),
        ("X3D505", "<TimeSensor DEF='T'/>{|" + Heard + "}"),
        ("X3D506", "<Script{| url='\"urn:s\"'}/>"),
        ("X3D507", "<Script><![CDATA[{|javascript:} var a;]]></Script>"),
        ("X3D508", Script("<field name='{stop|go}' type='SFBool' accessType='inputOnly'/>")),
        ("X3D509", "<Script>{|<![CDATA[}ecmascript: var a;{|]]>}</Script>"),
        ("X3D704", "<Inline url='\"parts{\\\\|/}a.x3d\"'/>"),
        ("X3D801", "<HAnimHumanoid name='h'/>{<HAnimSegment name='skull'/>|}"),
        ("X3D802", Figure("<HAnimJoint name='vl5'/><HAnimJoint name='{vl5|sacroiliac}'/>")),
        ("X3D803", Figure("<HAnimJoint name='{l_ankle|l_talocrural}'/>")),
        ("X3D804", Figure("<HAnimJoint name='{r|l}_hip'><HAnimJoint name='l_knee'/></HAnimJoint>")),
        ("X3D805", Figure("<HAnimJoint name='{vl4|vl5}'/>").Replace("name='h'", "name='h' loa='1'")),
        ("X3D901", "<GeoLocation geoSystem='\"UTM\"{| \"Z33\"}'/>"),
        ("X3D901", "<GeoLocation geoSystem='\"GD\" \"{XX|WE}\"'/>"),
        ("X3D902", "<GeoLocation geoSystem='\"GD\"{| \"longitude_first\"}' geoCoords='-122 37 0'/>"),
        ("X3D903", "<{GeoLocation|GeoTransform}><GeoViewpoint/></{GeoLocation|GeoTransform}>"),
    ];

    public static (string Rule, string Document)[] Whole =>
    [
        ("X3D601", "{|<?xml version='1.0'?>}<X3D profile='Core' version='4.0'><Scene><WorldInfo/></Scene></X3D>"),
        ("X3D602", Headed("").Replace("<X3D", "<!DOCTYPE X3D PUBLIC 'ISO//Web3D//DTD X3D {3.3|4.0}//EN' 'own.dtd'><X3D")),
        ("X3D602", Headed("").Replace("<X3D", "<X3D xmlns:s='http://www.w3.org/2001/XMLSchema-instance' s:noNamespaceSchemaLocation='x3d-{3.3|4.0}.xsd'")),
        ("X3D603", Headed("").Replace("<X3D", "<!DOCTYPE X3D SYSTEM 'x3d-{4.1|4.0}.dtd' [<!ENTITY e 'e'>]><X3D")),
        ("X3D605", Headed("<component name='Shaders' level='{2|1}'/>")),
        ("X3D605", Headed("<unit category='mass' name='g' conversionFactor='0.001'/><unit category='{mass|force}' name='t' conversionFactor='1000'/>")),
        ("X3D606", Headed("<meta name='a' content='b'/><meta name='a' content='{b|c}'/>")),
        ("X3D607", Headed("<component name='Grouping' level='{1|2}'/>").Replace("<WorldInfo/>", "<Switch/>")),
    ];

    private static string Controls => Points.Replace("<Coordinate", "<Coordinate containerField='controlPoint'");

    private static string Headed(string head) => $"<?xml version='1.0'?><X3D profile='Core' version='4.0'><head>{head}</head><Scene><WorldInfo/></Scene></X3D>";

    private static string Shape(string geometry) => $"<Shape>{geometry}</Shape>";

    private static string Look(string parts) => $"<Shape><Appearance>{parts}</Appearance><Box/></Shape>";

    private static string Script(string fields) => $"<Script>{fields}{Code}</Script>";

    private static string Keyed(string node, string keys, string values) => $"<{node} DEF='T' key='{keys}' keyValue='{values}'/>{Heard}";

    private static string Route(string output, string to, string input) => $"<ROUTE fromNode='T' fromField='{output}' toNode='{to}' toField='{input}'/>";

    private static string Figure(string joints) => $"<HAnimHumanoid name='h'><HAnimJoint containerField='skeleton' name='humanoid_root'>{joints}</HAnimJoint></HAnimHumanoid>";

    private static string Wired(string type, string access, string nodeField, string protoField) =>
        $"<ProtoDeclare name='P'><ProtoInterface><field name='f' type='{type}' accessType='{access}' value='1 1 1'/></ProtoInterface>"
        + $"<ProtoBody><Box><IS><connect nodeField='{nodeField}' protoField='{protoField}'/></IS></Box></ProtoBody></ProtoDeclare>";
}
