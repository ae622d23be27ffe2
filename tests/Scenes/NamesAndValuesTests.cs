namespace Assay.Tests.Scenes;

public class NamesAndValuesTests
{
    private const string Points = "<Coordinate point='0 0 0, 1 0 0, 0 1 0'/>";

    [Theory]
    [InlineData("X3D101", "<Group DEF='A'/><Shape DEF='A'/>")]
    [InlineData("X3D101", "<Inline DEF='A'/><IMPORT inlineDEF='A' importedDEF='A'/>")]
    [InlineData("", "<Group DEF='A'/><ProtoDeclare name='P'><ProtoBody><Group DEF='A'/><Group USE='A'/></ProtoBody></ProtoDeclare>")]
    [InlineData("X3D102", "<Group USE='A'/>")]
    [InlineData("X3D102", "<Group DEF='A'/><ProtoDeclare name='P'><ProtoBody><Group USE='A'/></ProtoBody></ProtoDeclare>")]
    [InlineData("X3D102", "<ProtoDeclare name='P'><ProtoBody><Group DEF='A'/></ProtoBody></ProtoDeclare><Group USE='A'/>")]
    [InlineData("X3D103", "<TimeSensor DEF='A'/><ROUTE fromNode='A' fromField='time' toNode='B' toField='startTime'/>")]
    [InlineData("", "<TimeSensor DEF='A'/><Inline DEF='I'/><IMPORT inlineDEF='I' importedDEF='X' AS='B'/><ROUTE fromNode='A' fromField='time' toNode='B' toField='startTime'/>")]
    [InlineData("X3D104", "<EXPORT localDEF='A'/>")]
    [InlineData("X3D104", "<IMPORT inlineDEF='A' importedDEF='B'/>")]
    [InlineData("X3D105", "<Group DEF='Cube.001'/><Group USE='Cube.001'/>")]
    [InlineData("", "<Group DEF='rig:arm'/>")]
    [InlineData("XSD001", "<Teapot DEF='A'><Group DEF='B'/></Teapot><Group USE='B'/><EXPORT localDEF='A'/>")]
    [InlineData("XSD002", "<MetadataSet><Group DEF='A'/></MetadataSet><Group USE='A'/>")]
    [InlineData("XSD004", "<Group def='A'/><Group USE='A'/>")]
    public void Names_resolve_in_their_scope(string expected, string scene) => Assert.Equal(expected, Errors(Check.Scene(scene)));

    [Theory]
    [InlineData("", $"<IndexedFaceSet coordIndex='0 1 2 -1'>{Points}</IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedFaceSet coordIndex='0 1 3 -1'>{Points}<Color color='1 0 0'/></IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedFaceSet coordIndex='0 1 2 -2'>{Points}</IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedFaceSet coordIndex='0 1 2' colorIndex='0 0 1'>{Points}<Color color='1 0 0'/></IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedFaceSet coordIndex='0 1 2'>{Points}<Normal vector='0 0 1'/></IndexedFaceSet>")]
    [InlineData("", $"<IndexedFaceSet coordIndex='0 1 2' normalPerVertex='false'>{Points}<Normal vector='0 0 1'/></IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedFaceSet coordIndex='0 1 2' texCoordIndex='0 1 1'>{Points}<MultiTextureCoordinate><TextureCoordinate point='0 0'/></MultiTextureCoordinate></IndexedFaceSet>")]
    [InlineData("X3D201", $"<IndexedLineSet coordIndex='0 3'>{Points}</IndexedLineSet>")]
    [InlineData("X3D201", $"<IndexedTriangleSet index='0 1 2 -1'>{Points}</IndexedTriangleSet>")]
    [InlineData("", $"<IndexedTriangleStripSet index='0 1 2 -1'>{Points}</IndexedTriangleStripSet>")]
    [InlineData("X3D201", $"<IndexedQuadSet index='0 1 2 3'>{Points}</IndexedQuadSet>")]
    [InlineData("X3D201", "<IndexedTriangleSet index='0 1 2'><Coordinate/></IndexedTriangleSet>")]
    [InlineData("", "<IndexedTriangleSet index='0 1 2'><Coordinate DEF='FilledByScript'/></IndexedTriangleSet>")]
    [InlineData("XSD006", "<IndexedFaceSet coordIndex='0 1 2'><Coordinate point='0 0 x'/></IndexedFaceSet>")]
    public void Indices_stay_inside_their_arrays(string expected, string geometry) => Assert.Equal(expected, Errors(Check.Scene($"<Shape>{geometry}</Shape>")));

    [Fact]
    public void Indices_are_checked_through_USE_and_counted()
    {
        var finding = Check.Only(Check.Scene("<Shape><PointSet><Coordinate DEF='C' point='0 0 0'/></PointSet></Shape>\n<Shape><IndexedLineSet coordIndex='0&#10;0,\n 41 42 -1'><Coordinate USE='C'/></IndexedLineSet></Shape>"));
        Assert.Equal((new Location(3, 2, "/X3D/Scene/Shape[2]/IndexedLineSet/@coordIndex"), "41", 2L), (finding.Location, finding.Excerpt.Fault, finding.Count));
    }

    [Fact]
    public void An_array_that_a_prototype_is_given_is_not_judged() => Assert.Equal("", Check.Rules(Check.Scene(
        "<ProtoDeclare name='P'><ProtoInterface><field name='p' type='MFVec3f' accessType='inputOutput'/></ProtoInterface><ProtoBody>"
        + "<IndexedFaceSet coordIndex='0 1 2'><Coordinate><IS><connect nodeField='point' protoField='p'/></IS></Coordinate></IndexedFaceSet></ProtoBody></ProtoDeclare>")));

    [Fact]
    public void Skin_indices_refer_to_the_humanoids_skin() => Assert.Equal("X3D201", Errors(Check.Scene(
        "<HAnimHumanoid name='h' version='2.0'><HAnimJoint containerField='skeleton' name='j' skinCoordIndex='1' skinCoordWeight='1'/><Coordinate containerField='skinCoord' point='0 0 0'/></HAnimHumanoid>")));

    [Theory]
    [InlineData("", "<Transform translation='.5 5. -1e3'/>")]
    [InlineData("XSD006", "<Transform translation='1,2,3'/>")]
    [InlineData("X3D005 XSD006", "<Transform rotation='0,0,0,1'/>")]
    [InlineData("XSD006", "<Transform translation='1 2'/>")]
    [InlineData("XSD006", "<Transform translation=''/>")]
    [InlineData("XSD006", "<Transform translation='01 2 3'/>")]
    [InlineData("XSD008", "<Transform translation='1e39 2 3'/>")]
    [InlineData("XSD006", "<Transform bboxSize='-1 2 3'/>")]
    [InlineData("", "<PositionInterpolator key='0, 1,' keyValue='0 0 0 , 1 1 1'/>")]
    [InlineData("XSD006", "<PositionInterpolator key='0,, 1'/>")]
    [InlineData("XSD006", "<PositionInterpolator key='0' keyValue='0 0, 0'/>")]
    [InlineData("XSD006", "<ScalarInterpolator key='0.1.2'/>")]
    [InlineData("", "<PointLight color='5e-1 -0 1'/>")]
    [InlineData("XSD008", "<PointLight color='1e2 0 0'/>")]
    [InlineData("XSD006", "<PointLight radius='INF'/>")]
    [InlineData("XSD008", "<PointLight radius='-1'/>")]
    [InlineData("XSD006", "<TimeSensor loop='1'/>")]
    [InlineData("XSD008", "<Switch whichChoice='99999999999'/>")]
    [InlineData("XSD006", "<BooleanSequencer keyValue='true FALSE'/>")]
    [InlineData("X3D001", "<Inline url='a.x3d'/>")]
    [InlineData("X3D001", "<Inline url='\"a.x3d'/>")]
    [InlineData("X3D001", "<Inline url='\"a\" b'/>")]
    [InlineData("", "<Shape><Text><FontStyle justify='\"MIDDLE\", \"END\"'/></Text></Shape>")]
    [InlineData("XSD006", "<Shape><Text><FontStyle justify='MIDDLE'/></Text></Shape>")]
    [InlineData("", "<Shape><Appearance><PixelTexture image='2 1 3 0xFF0000 255'/></Appearance></Shape>")]
    [InlineData("X3D002", "<Shape><Appearance><PixelTexture image='2 2 3 0xFF0000'/></Appearance></Shape>")]
    [InlineData("", "<Shape><Appearance><ComposedTexture3D><ImageTexture/><ImageTexture/></ComposedTexture3D></Appearance></Shape>")]
    [InlineData("", "<NurbsSet><NurbsPatchSurface/><NurbsPatchSurface/></NurbsSet><PickableGroup><Group/><Group/></PickableGroup><ParticleSystem><ConeEmitter/><WindPhysicsModel/><WindPhysicsModel/></ParticleSystem>")]
    public void Field_values_are_judged_by_value_and_not_by_pattern(string expected, string scene) => Assert.Equal(expected, Errors(Check.Scene(scene)));

    [Theory]
    [InlineData("3.3", "<Shape><Appearance><PhysicalMaterial baseColor='1 0 0'/></Appearance></Shape>", "it is allowed in version 4.0 and later")]
    [InlineData("3.0", "<PointLight global='true'/>", "it is allowed in version 3.1 and later")]
    [InlineData("4.0", "<Shape><Appearance><Material diffusecolor='1 0 0'/></Appearance></Shape>", "did you mean `diffuseColor`?")]
    [InlineData("4.0", "<transform translation='1 2 3'><Shape/></transform>", "did you mean `Transform`?")]
    [InlineData("4.0", "<Group><Shape/><MetadataSet/></Group>", "move it before `Shape`")]
    [InlineData("4.0", "<TimeSensor loop='TRUE'/>", "did you mean `true`?")]
    [InlineData("4.0", "<Group DEF='Wheel'/><Group USE='Wehel'/>", "did you mean `Wheel`?")]
    [InlineData("4.0", "<Group xmlns:x='https://www.w3.org/2001/XMLSchema-instance' x:schemaLocation=''/>", "its namespace must be exactly `http://www.w3.org/2001/XMLSchema-instance`")]
    public void Help_names_the_way_out(string version, string scene, string help) => Assert.Equal(help, Assert.Single(Check.Report(Check.Scene(scene, version)).Findings, finding => finding.Severity == Severity.Error).Help);

    private static string Errors(string document) => Check.Rules(Check.Report(document).Findings.Where(finding => finding.Severity == Severity.Error));
}
