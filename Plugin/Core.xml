<ServerManagerConfiguration>
  <!-- The properties that the formats share. State files hold these names, so they never change. -->
  <ProxyGroup name="flexmeshio_internal">
    <SourceProxy name="Reader" class="vtkFlexMeshReader">
      <StringVectorProperty name="FileName" command="AddFileName" clean_command="ClearFileNames"
        repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files" />
        <Documentation>
          One file, or a group: the subdomains of a parallel run, or runs that follow each other.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="PartInfo" command="GetPartNames" information_only="1">
        <StringArrayHelper />
      </StringVectorProperty>
      <StringVectorProperty name="Part" command="SetPart" number_of_elements="1" animateable="0">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property name="PartInfo" function="ArraySelection" />
          </RequiredProperties>
        </StringListDomain>
        <Documentation>Which geometry of the file is shown.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="PointArrayInfo" command="GetPointArraySelection" information_only="1"
        number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty" />
      <StringVectorProperty name="PointArrays" label="Point Arrays" command="GetPointArraySelection"
        information_property="PointArrayInfo" element_types="2 0" number_of_elements_per_command="2"
        repeat_command="1" si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="PointArrayInfo" function="ArrayList" />
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>
          The arrays to read on points. One that the part lacks is passed over.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CellArrayInfo" command="GetCellArraySelection" information_only="1"
        number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty" />
      <StringVectorProperty name="CellArrays" label="Cell Arrays" command="GetCellArraySelection"
        information_property="CellArrayInfo" element_types="2 0" number_of_elements_per_command="2"
        repeat_command="1" si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="CellArrayInfo" function="ArrayList" />
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>
          The arrays to read on cells. One that the part lacks is passed over.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="VerticalScale" label="Vertical Scale" command="SetVerticalScale"
        number_of_elements="1" default_values="1">
        <Documentation>
          Multiplies z; 0 gives a flat map. The Elevation array keeps the file's z.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Coordinates" command="SetCoordinates" number_of_elements="1"
        default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="As stored" />
          <Entry value="1" text="Automatic" />
          <Entry value="2" text="Globe" />
        </EnumerationDomain>
        <Documentation>
          How longitude and latitude are shown. Automatic turns z from metres into degrees and mends
          cells across the date line. Globe puts the mesh and its vectors on a sphere, in metres.
          Other coordinates are always shown as stored.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TimeUnit" label="Time Unit" command="SetTimeUnit"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Seconds" />
          <Entry value="1" text="Minutes" />
          <Entry value="2" text="Hours" />
          <Entry value="3" text="Days" />
          <Entry value="4" text="Years" />
        </EnumerationDomain>
        <Documentation>
          The unit of the time since the file's reference instant. A year has 365 days.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper />
        <Documentation>The times of the steps.</Documentation>
      </DoubleVectorProperty>
    </SourceProxy>

    <SourceProxy name="FieldsReader" class="vtkFlexMeshReader" base_proxygroup="flexmeshio_internal"
      base_proxyname="Reader">
      <StringVectorProperty name="FieldArrayInfo" command="GetFieldArraySelection" information_only="1"
        number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty" />
      <StringVectorProperty name="FieldArrays" label="Field Arrays" command="GetFieldArraySelection"
        information_property="FieldArrayInfo" element_types="2 0" number_of_elements_per_command="2"
        repeat_command="1" si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="FieldArrayInfo" function="ArrayList" />
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>
          The results to read that belong to the mesh as a whole, such as means and integrals.
        </Documentation>
      </StringVectorProperty>
    </SourceProxy>

    <SourceProxy name="ResultsReader" class="vtkFlexMeshResultsReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="Reader">
      <StringVectorProperty name="ResultFiles" label="Result Files" command="AddResultFile"
        clean_command="ClearResultFiles" repeat_command="1" number_of_elements="0" animateable="0">
        <FileListDomain name="files" />
        <Documentation>Files of values for this mesh. One that does not fit is an error.</Documentation>
      </StringVectorProperty>
    </SourceProxy>

    <WriterProxy name="Writer" class="vtkFlexMeshWriter" supports_parallel="1">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources" />
          <Group name="filters" />
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet" />
        </DataTypeDomain>
        <Documentation>Any dataset, or a composite of datasets.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        panel_visibility="never">
        <Documentation>The file to write. It appears whole or not at all.</Documentation>
      </StringVectorProperty>
    </WriterProxy>

    <WriterProxy name="TimeWriter" class="vtkFlexMeshWriter" supports_parallel="1"
      base_proxygroup="flexmeshio_internal" base_proxyname="Writer">
      <IntVectorProperty name="WriteAllTimeSteps" label="Write All Time Steps"
        command="SetWriteAllTimeSteps" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool" />
        <Documentation>Writes every time step, rather than only the current one.</Documentation>
      </IntVectorProperty>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
